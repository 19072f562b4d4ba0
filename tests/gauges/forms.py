from html.parser import HTMLParser


class _Values(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.select = {}, None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "select":
            self.select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self.select not in self.values):
            self.values[self.select] = attrs["value"]
        elif tag == "input" and attrs.get("type") in ("checkbox", "radio"):
            if "checked" in attrs:
                self.values[attrs["name"]] = attrs.get("value", "on")
        elif tag == "input" and attrs.get("type") != "file":
            self.values[attrs["name"]] = attrs.get("value", "")


def shown_values(response):
    """What a browser would send from the page as it stands."""
    parser = _Values()
    parser.feed(response.text)
    return parser.values
