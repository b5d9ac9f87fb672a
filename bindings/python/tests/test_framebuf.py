from pathlib import Path

PROGRAMS = Path(__file__).with_name("programs")


def test_it_draws_what_micropython_draws(virtual_panel, capsys):
    virtual_panel("BADGER2040").run(PROGRAMS / "drawings.py")
    assert capsys.readouterr().out.splitlines() == (PROGRAMS / "drawings.txt").read_text().splitlines()


def test_a_subclass_cannot_disturb_the_drawing(virtual_panel):
    virtual_panel("BADGER2040")
    import framebuf

    class Driver(framebuf.FrameBuffer):
        def __init__(self):
            self.buffer = bytearray(2)
            super().__init__(self.buffer, 8, 2, framebuf.MONO_HLSB)
            self.width = self.height = self.pixel = self.fill_rect = None

    driver = Driver()
    driver.hline(1, 1, 3, 1)
    assert driver.buffer == b"\x00\x70"
