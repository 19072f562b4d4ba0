"""The words that shops put over their columns and under their data, in the languages of machine shops."""

import re
import unicodedata

_HEADINGS = {
    "value": "reading, measured value, measurement, measured, actual, actual value, meas, values, readings, "
    "measurements, response, messwerte, wartość zmierzona, "
    "messwert, istwert, wert, istmaß, ist, messung, valeur, valeur mesurée, mesure, valor, valor medido, medida, "
    "medición, medição, valore, valore misurato, misura, waarde, meetwaarde, värde, mätvärde, wartość, pomiar, "
    "hodnota, naměřená hodnota, érték, değer, ölçüm, значение, измерение, факт, 测量值, 实测值, 数值, 测定值, "
    "測量值, 實測值, 數值, 測定値, 実測値, 値, 측정값, 값",
    "piece": "piece no, piece number, piece id, serial, serial no, serial number, sn, workpiece, werkstück, stück, "
    "seriennummer, serien-nr, pièce, numéro de série, pieza, número de serie, peça, pezzo, matricola, stuk, "
    "serienummer, sztuka, numer seryjny, kus, darab, seri no, серийный номер, номер детали, 工件, 工件号, 件号, "
    "序列号, 工件號, 件號, 序列號, ワーク, シリアル番号, 일련번호",
    "characteristic": "characteristic name, dimension, parameter, merkmal, prüfmerkmal, merkmalsname, "
    "caractéristique, cote, característica, caratteristica, kenmerk, egenskap, cecha, znak, charakteristika, "
    "jellemző, özellik, характеристика, параметр, 特性, 检测项目, 测量项目, "
    "檢測項目, 測量項目, 項目, 測定項目, 특성, 항목",
    "part": "part number, part no, drawing number, drawing no, article, article number, teilenummer, teile-nr, "
    "sachnummer, artikelnummer, artikel, zeichnungsnummer, référence, referencia, número de parte, codice, "
    "articolo, numer części, číslo dílu, parça no, артикул, 零件号, 图号, 零件號, 圖號, 料號, 品番, 部品番号, 품번",
    "lot": "lot number, lot no, batch, batch number, batch no, charge, chargennummer, los, losnummer, lote, lotto, "
    "partij, partia, šarže, parti, партия, 批次, 批号, 批號, ロット, 로트",
    "time": "timestamp, date time, date and time, measured at, taken at, taken, zeit, uhrzeit, zeitstempel, "
    "zeitpunkt, datum zeit, datum uhrzeit, heure, horodatage, date heure, hora, fecha y hora, fecha hora, ora, "
    "data ora, data hora, tijd, tid, czas, godzina, čas, idő, saat, zaman, время, 时间, 時間, 時刻, 日時, 시간",
    "date": "day, datum, messdatum, prüfdatum, fecha, data, dátum, tarih, дата, 日期, 日付, 날짜",
    "subgroup": "group, subgroup no, subgroup number, subgroup id, stichprobe, untergruppe, gruppe, sous-groupe, "
    "subgrupo, sottogruppo, subgroep, podgrupa, podskupina, подгруппа, 子组, 群, 부분군",
    "unit": "uom, einheit, maßeinheit, unité, unidad, unidade, unità, eenheid, enhet, jednostka, jednotka, birim, "
    "единица, ед изм, 单位, 單位, 単位, 단위",
    "nominal": "nominal value, nominal size, nom, target, nennmaß, sollwert, sollmaß, soll, nennwert, nominale, "
    "nominaal, nominał, jmenovitá hodnota, номинал, 名义值, 公称值, 基準値, 기준값",
    "lower": "lower limit, lsl, min, minimum, low limit, lower spec, lower spec limit, ugw, usg, utg, untere grenze, "
    "mindestmaß, limite inférieure, límite inferior, limite inferiore, ondergrens, dolna granica, dolní mez, "
    "нижний предел, 下限, 하한",
    "upper": "upper limit, usl, max, maximum, high limit, upper spec, upper spec limit, ogw, osg, otg, obere grenze, "
    "höchstmaß, limite supérieure, límite superior, limite superiore, bovengrens, górna granica, horní mez, "
    "верхний предел, 上限, 상한",
    "gauge": "gage, gauge number, gauge no, gauge id, gage id, gage no, instrument, prüfmittel, messmittel, "
    "instrumento, strumento, meetmiddel, przyrząd, měřidlo, прибор, 量具, 測定器, 측정기",
    "operator": "appraiser, inspector, prüfer, bediener, opérateur, contrôleur, operador, operatore, kontroler, "
    "operators, appraisers, inspectors, technician, technicians, tech, assessor, operator name, operator id, "
    "operator no, measured by, inspected by, werker, techniker, technicien, técnico, evaluador, avaliador, "
    "pracownik, operátor, operatör, "
    "оператор, контролёр, 操作员, 检验员, 測定者, 작업자",
    # What these three mean depends on the cells under them.
    "part_or_piece": "part, part id, item, teil, bauteil, parte, onderdeel, detalj, część, díl, parça, "
    "parts, teile, detal, detale, części, деталь, 零件, 部品",
    "sample": "sample, sample no, sample number, sample id, probe, échantillon, muestra, amostra, campione, 样本, "
    "样品, 樣本, 樣品",
    "result": "result, status, ok nok, pass fail, ergebnis, bewertung, résultat, resultado, esito, "
    "results, wynik, wyniki, risultato, resultaat, resultat, výsledek, eredmény, sonuç, результат, 结果, 判定",
}
HEADINGS = {column: (column, *words.split(", ")) for column, words in _HEADINGS.items()}
_SUMMARIES = (
    "average, avg, mean, mean value, median, total, totals, grand total, subtotal, sum, count, n, min, max, minimum, "
    "maximum, range, std, sd, stdev, std dev, stddev, standard deviation, sigma, variance, xbar, cp, cpk, pp, ppk, "
    "mittelwert, mittel, durchschnitt, summe, gesamt, anzahl, spannweite, standardabweichung, stabw, moyenne, somme, "
    "écart type, étendue, media, promedio, suma, soma, somma, totale, desviación estándar, gemiddelde, totaal, "
    "medelvärde, summa, średnia, razem, průměr, celkem, átlag, ortalama, toplam, среднее, итого, всего, сумма, "
    "平均, 平均值, 平均値, 合计, 合計, 最大值, 最小值, 标准差, 標準差, 標準偏差, 평균, 합계"
)
_UNSEEN = re.compile(r"[\u00ad\u200b\u200e\u200f\u2060\ufeff]")
_NOT_A_LETTER = re.compile(r"[\W_]+")


def key(text: str) -> str:
    """What stays of a word without its case, accents, spaces and punctuation."""
    return _NOT_A_LETTER.sub("", unicodedata.normalize("NFKD", text.casefold()))


def tidy(text: str) -> str:
    """A name with single plain spaces and no unseen marks, so that two which look alike are one."""
    return " ".join(_UNSEEN.sub("", unicodedata.normalize("NFC", text)).split())


_SUMMARY_KEYS = frozenset(map(key, _SUMMARIES.split(", ")))


def is_summary(text: str) -> bool:
    """True for the label of a row that sums up the others, such as “Average:”."""
    return len(text) < 30 and key(text.partition("(")[0]) in _SUMMARY_KEYS
