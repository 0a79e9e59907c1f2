"""Reading a page in the browser."""


def column(page, place):
    return page.locator(f"tbody td:nth-child({place})").all_inner_texts()


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return download.value.path()


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")
