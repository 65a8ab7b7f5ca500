"""Pages as a reader with a given browser gets them."""

from lxml import html


def page(client, path, language):
    headers = {"Accept": "text/html", "Accept-Language": language}
    return html.fromstring(client.get(path, headers=headers).text)


def texts(client, path, language, selector):
    found = page(client, path, language).cssselect(selector)
    return [" ".join(element.text_content().split()) for element in found]
