"""Published drivers, unmodified and with no `pins`, on the built-in panels that they are written for.

Each draws a picture with no symmetry, which must reach the glass pixel for pixel.
"""

import importlib

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageOps

WHITE, BLACK, RED, YELLOW = (255, 255, 255), (0, 0, 0), (255, 0, 0), (255, 255, 0)
Turn = Image.Transpose


def picture(size, colour=None):
    image = Image.new("RGB", size, WHITE)
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, size[0] - 1, size[1] - 1), outline=BLACK)
    draw.polygon([(3, 3), (70, 10), (9, 40)], fill=BLACK)
    draw.ellipse((30, 45, 90, 80), fill=colour or BLACK)
    return image


def layer(image, colour):
    """Black where the image has this colour, and white elsewhere."""
    difference = ImageChops.difference(image, Image.new("RGB", image.size, colour))
    return difference.convert("L").point(lambda level: 255 * bool(level)).convert("1")


def assert_shows(panel, image):
    panel.assert_no_errors()
    glass = panel.frame(flat=True)
    assert glass.size == image.size
    assert ImageChops.difference(glass, image).getbbox() is None


def assert_shows_moved(panel, image, across, down):
    """The edges are left out, because what is moved off one may come back at the other."""
    panel.assert_no_errors()
    difference = ImageChops.difference(panel.frame(flat=True), ImageChops.offset(image, across, down))
    assert ImageOps.crop(difference, max(abs(across), abs(down))).getbbox() is None


# The drivers that put the picture beside its place, and by how many pixels across and down.
MOVED = {
    # It also turns the picture upside down. Its `getbuffer` takes x to 122 - x, where 121 - x is meant.
    "epd2in13_V2": (1, 0),
    # These start the line counter at or near the end of their window.
    "epd2in66": (0, -2),
    "epd4in26": (0, -1),
    "epd7in5_HD": (0, -1),
}


def waveshare(module, panel, colour=None, *, mode=None):
    return pytest.param(module, panel, colour, mode, id=f"{module}-{panel}")


@pytest.mark.parametrize(
    ("module", "name", "colour", "mode"),
    [
        waveshare("epd1in54", "GDEP015OC1", mode="lut_full_update"),
        waveshare("epd1in54", "GDEH0154D27", mode="lut_full_update"),
        waveshare("epd1in54_V2", "GDEY0154D67", mode=0),
        waveshare("epd1in54b_V2", "GDEH0154Z90", RED),
        waveshare("epd1in54c", "GDEW0154C39", YELLOW),
        waveshare("epd2in13_V2", "GDEH0213B72", mode="FULL_UPDATE"),
        waveshare("epd2in13_V3", "GDEY0213B74"),
        waveshare("epd2in13_V4", "GDEY0213B74"),
        waveshare("epd2in13_V4", "WAVESHARE-2IN13-V4"),
        waveshare("epd2in13b_V3", "GDEH0213Z19", RED),
        waveshare("epd2in13b_V4", "GDEY0213Z98", RED),
        waveshare("epd2in13bc", "GDEW0213Z16", RED),
        waveshare("epd2in13bc", "GDEW0213C38", YELLOW),
        waveshare("epd2in13d", "GDEW0213I5F"),
        waveshare("epd2in15b", "WAVESHARE-2IN15-B", RED),
        waveshare("epd2in66", "DEPG0266BN", mode=0),
        waveshare("epd2in66b", "GDEY0266Z90", RED),
        waveshare("epd2in7", "GDEW027W3"),
        waveshare("epd2in7_V2", "GDEY027T91"),
        waveshare("epd2in7b", "GDEW027C44", RED),
        waveshare("epd2in7b_V2", "WAVESHARE-2IN7-B-V2", RED),
        waveshare("epd2in9", "GDEH029A1", mode="lut_full_update"),
        waveshare("epd2in9_V2", "GDEM029T94"),
        waveshare("epd2in9b_V3", "GDEW029Z13", RED),
        waveshare("epd2in9b_V4", "GDEY029Z95", RED),
        waveshare("epd2in9bc", "GDEW029Z10", RED),
        waveshare("epd2in9bc", "GDEW029C32", YELLOW),
        waveshare("epd2in9d", "GDEW029T5D"),
        waveshare("epd2in9d", "GDEW029I6FD"),
        waveshare("epd3in52", "SE0352N01"),
        waveshare("epd3in7", "ED037TC1", mode=0),
        waveshare("epd4in2", "GDEW042T2"),
        waveshare("epd4in26", "GDEQ0426T82"),
        waveshare("epd4in2_V2", "GDEY042T81"),
        waveshare("epd4in2b_V2", "GDEY042Z98", RED),
        waveshare("epd4in2b_V2_old", "GDEQ042Z21", RED),
        waveshare("epd4in2bc", "GDEW042Z15", RED),
        waveshare("epd4in2bc", "GDEW042C37", YELLOW),
        waveshare("epd5in83_V2", "GDEQ0583T31"),
        waveshare("epd5in83b_V2", "GDEW0583Z83", RED),
        waveshare("epd7in5_HD", "WAVESHARE-7IN5-HD"),
        waveshare("epd7in5_V2", "GDEY075T7"),
        waveshare("epd7in5_V2_old", "GDEW075T7"),
        waveshare("epd7in5b_HD", "GDEH075Z90", RED),
        waveshare("epd7in5b_V2", "GDEY075Z08", RED),
        waveshare("epd7in5b_V2_old", "GDEW075Z08", RED),
        waveshare("epd13in3b", "GDEM133Z91", RED),
        waveshare("epd13in3k", "GDEM133T91"),
    ],
)
def test_waveshare(virtual_panel, module, name, colour, mode):
    panel = virtual_panel(name)
    import epaper

    epd = epaper.epaper(module).EPD()
    epd.init(*[] if mode is None else [getattr(epd, mode) if isinstance(mode, str) else mode])
    image = picture((epd.width, epd.height), colour)
    if module == "epd3in7":
        epd.display_4Gray(epd.getbuffer_4Gray(image.convert("L")))
    else:
        epd.display(*[epd.getbuffer(layer(image, ink)) for ink in (BLACK, colour) if ink])
    if module == "epd3in52":
        epd.lut_GC()
        epd.refresh()
    epd.sleep()
    if module == "epd2in13_V2":
        image = image.transpose(Turn.ROTATE_180)
    if module in MOVED:
        assert_shows_moved(panel, image, *MOVED[module])
    else:
        assert_shows(panel, image)


def adafruit(driver, panel, colour=None, **options):
    return pytest.param(driver, panel, colour, options, id=f"{driver}-{panel}")


def adafruit_display(driver, size, sram=None, **options):
    import board
    from digitalio import DigitalInOut

    module, _, suffix = driver.partition(".")
    kind = getattr(importlib.import_module(f"adafruit_epd.{module}"), f"Adafruit_{suffix or module.upper()}")
    pins = {"cs_pin": board.CE0, "dc_pin": board.D22, "rst_pin": board.D27, "busy_pin": board.D17}
    lines = {name: DigitalInOut(pin) for name, pin in pins.items()}
    return kind(
        *size, board.SPI(), sramcs_pin=sram and DigitalInOut(getattr(board, sram)), **lines, **options
    )


@pytest.mark.parametrize(
    ("driver", "name", "colour", "options"),
    [
        adafruit("il0373", "GDEW0154Z17", RED),
        adafruit("il0373", "GDEW0213Z16", RED),
        adafruit("il0373", "GDEW029Z10", RED),
        adafruit("il0373", "GDEW029Z13", RED),
        adafruit("il0373.IL0373_213_Flex_Mono", "GDEW0213I5F"),
        adafruit("il0398", "GDEW042Z15", RED),
        adafruit("ssd1675", "GDEH0213B72"),
        adafruit("ssd1680", "GDEY0213B74"),
        adafruit("ssd1680", "GDEY0213Z98", RED),
        adafruit("ssd1680", "GDEY029T94"),
        adafruit("ssd1680", "GDEY029Z94", RED),
        adafruit("ssd1680", "GDEY0266T90"),
        adafruit("ssd1680", "GDEY027T91"),
        adafruit("ssd1680_legacy.SSD1680_Legacy", "DEPG0213BN"),
        adafruit("ssd1680_legacy.SSD1680_Legacy", "DEPG0213RW", RED),
        adafruit("ssd1680b", "GDEY0213B74"),
        adafruit("ssd1681", "GDEH0154Z90", RED),
        adafruit("ssd1681", "GDEM0154Z91", RED),
        adafruit("ssd1681", "GDEY0154D67"),
        adafruit("ssd1683", "GDEY042T81"),
        adafruit("ssd1683", "GDEY042Z98", RED),
        adafruit("uc8151d", "GDEW029I6FD"),
        adafruit("uc8179", "GDEQ0583T31"),
        adafruit("uc8179", "GDEW0583T8"),
        adafruit("uc8179", "GDEW075T7"),
        adafruit("uc8179", "GDEY075T7"),
        adafruit("uc8179", "GDEY075Z08", RED, tri_color=True),
        adafruit("uc8253.UC8253_Mono", "GDEY037T03"),
    ],
)
def test_adafruit(virtual_panel, driver, name, colour, options):
    panel = virtual_panel(name)
    display = adafruit_display(driver, panel.frame().size, **options)
    if driver.startswith("uc8253"):
        display.begin()
    elif colour is None and driver in ("uc8151d", "uc8179"):
        # By default these draw in the plane that a black and white panel takes as the old picture.
        is_inverted = driver != "uc8179"
        display.set_black_buffer(1, is_inverted)
        display.set_color_buffer(1, is_inverted)
    image = picture((display.width, display.height), colour)
    display.image(image)
    display.display()
    assert_shows(panel, image)


@pytest.mark.parametrize(
    ("driver", "name"), [("ssd1608", "GDEH0154D27"), ("ssd1675b", "GDEH0213B73"), ("il91874", "GDEW027C44")]
)
def test_adafruit_drivers_that_lose_their_table(virtual_panel, driver, name):
    """They hand their waveform table over as `bytes`, and `_spi_transfer` only sends a `bytearray`."""
    panel = virtual_panel(name)
    adafruit_display(driver, panel.frame().size).display()
    findings = {finding.rule: finding for finding in panel.findings()}
    assert findings["no-waveform"].driver_file.endswith(f"{driver}.py")


def test_adafruit_with_its_frame_in_sram(virtual_panel):
    panel = virtual_panel("GDEY0213Z98", pins={"sram": 6})
    display = adafruit_display("ssd1680", (122, 250), sram="D6")
    display.fill(display.WHITE)
    display.fill_rect(3, 5, 20, 10, display.BLACK)
    display.fill_rect(40, 50, 9, 30, display.RED)
    display.display()
    image = Image.new("RGB", (122, 250), WHITE)
    image.paste(BLACK, (3, 5, 23, 15))
    image.paste(RED, (40, 50, 49, 80))
    assert_shows(panel, image)


@pytest.mark.parametrize(
    ("name", "colour", "turn"),
    [
        ("DEPG0213BN", None, Turn.ROTATE_270),
        ("DEPG0213RW", RED, Turn.ROTATE_270),
        ("INKY-PHAT-BLACK", None, Turn.ROTATE_270),
        ("INKY-PHAT-RED", RED, Turn.ROTATE_270),
        ("INKY-PHAT-YELLOW", YELLOW, Turn.ROTATE_270),
        ("INKY-WHAT-BLACK", None, None),
        ("INKY-WHAT-RED", RED, None),
        ("INKY-WHAT-YELLOW", YELLOW, None),
        ("INKY-WHAT-SSD1683-BLACK", None, None),
        ("INKY-WHAT-SSD1683-RED", RED, None),
    ],
)
def test_inky(virtual_panel, name, colour, turn):
    panel = virtual_panel(name)
    from inky.auto import auto

    inky = auto()
    image = picture(inky.resolution, colour)
    palette = Image.new("P", (1, 1))
    palette.putpalette([*WHITE, *BLACK, *(colour or RED)])
    inky.set_image(image.quantize(palette=palette))
    inky.show()
    assert_shows(panel, image if turn is None else image.transpose(turn))


def test_inky_wakes_for_each_picture(virtual_panel):
    panel = virtual_panel("INKY-PHAT-RED")
    from inky.auto import auto

    inky = auto()
    for colour in (inky.BLACK, inky.RED, inky.BLACK):
        inky.set_image(Image.new("P", inky.resolution, colour))
        inky.show()
    panel.assert_no_errors()
    assert len(panel.refreshes()) == 3
    assert panel.frame(flat=True).getpixel((50, 50)) == BLACK
