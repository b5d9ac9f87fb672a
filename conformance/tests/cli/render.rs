//! `render` and `demo`.

use crate::scratch::{DRAW, SET_UP, Scratch};
use epdsim::{Frame, Shade};
use std::io::Cursor;

fn rendered(scratch: &Scratch, arguments: &str) -> Frame {
    Frame::from_png(&scratch.run(&format!("render {arguments} -o -")).exits(0).bytes).unwrap()
}

#[test]
fn the_glass_is_drawn_whatever_the_trace_did_wrong() {
    let scratch = Scratch::new();
    let wanted = Frame::from_shades(122, 250, |_, y| if y < 125 { Shade::Black } else { Shade::White });
    scratch.run("render bad.epd -o glass.PNG").exits(0);
    let ink = scratch.picture("glass.PNG");
    assert_eq!(ink.flat(), wanted);
    assert_ne!(ink, wanted);
    assert_eq!(rendered(&scratch, "bad.epd --view flat"), wanted);
}

#[test]
fn the_border_is_added_before_turning_and_scaling() {
    let frame = rendered(&Scratch::new(), "good.epd --view flat --rotate 90 --scale 2 --border 3");
    assert_eq!((frame.width(), frame.height()), (512, 256));
    // Turned clockwise, the black top is on the right. The border follows the white row.
    let shades = [255, 256, 505, 506].map(|x| frame.shade(x, 100));
    assert_eq!(shades, [Shade::White, Shade::Black, Shade::Black, Shade::White]);
}

#[test]
fn any_instant_can_be_drawn() {
    let scratch = Scratch::new();
    let end = rendered(&scratch, "good.epd");
    assert_eq!(rendered(&scratch, "good.epd --at 10ms").count(Shade::White), 122 * 250);
    assert_eq!(rendered(&scratch, "good.epd --at 99s"), end);
    // The instant lies inside a wait in one, and after the last line in the other.
    let moving = rendered(&scratch, "good.epd --at 400ms");
    assert_eq!(rendered(&scratch, "bad.epd --at 400ms"), moving);
    assert!(moving != end && moving.count(Shade::White) < 122 * 250);
    // Data starts after 18 words of 2 µs and 4 ms of reset, so 160 bytes fill 10 lines by then.
    let ram = rendered(&scratch, "good.epd --view ram --at 4356us");
    assert_eq!((ram.rgb(127, 9) == [0; 3], ram.rgb(0, 10) == [0; 3]), (true, false));
}

#[test]
fn ram_is_shown_as_the_last_refresh_found_it() {
    let scratch = Scratch::new();
    scratch.write("lost.epd", [SET_UP, &DRAW.replace("26 00", "26 FF"), "cmd 10 03\n"].concat());
    let [first, second] = ["ram", "ram2"].map(|view| rendered(&scratch, &format!("lost.epd --view {view}")));
    assert_eq!((first.width(), first.height()), (176, 296));
    assert_eq!((first.rgb(0, 0), second.rgb(0, 0)), ([0; 3], [255; 3]));
}

#[test]
fn a_partial_refresh_shows_in_the_maps() {
    let scratch = Scratch::new();
    scratch.write("erased.epd", [SET_UP, DRAW, "cmd 24 FF*4000\ncmd 22 FF\ncmd 20\n"].concat());
    let leans_blue = |view: &str| {
        let frame = rendered(&scratch, &format!("erased.epd --view {view}"));
        assert_ne!(frame.rgb(0, 0), frame.rgb(0, 249), "{view}");
        frame.rgb(0, 0)[2] > frame.rgb(0, 0)[0]
    };
    // Black went to white through row 1: a dark ghost, and a net drive towards white.
    assert_eq!(["ghost", "balance", "rows"].map(leans_blue), [true, false, false]);
}

/// Every picture of an animation, put together from its patches, and their time in all.
struct Film {
    width: usize,
    pictures: Vec<Vec<u8>>,
    centiseconds: u16,
}

impl Film {
    fn add(&mut self, [left, top, width]: [usize; 3], rgb: &[u8], centiseconds: u16) {
        let mut picture = self.pictures.last().map_or(rgb.to_vec(), Vec::clone);
        for (y, line) in (top..).zip(rgb.chunks(3 * width)) {
            picture[3 * (y * self.width + left)..][..3 * width].copy_from_slice(line);
        }
        self.pictures.push(picture);
        self.centiseconds += centiseconds;
    }

    fn gif(bytes: &[u8]) -> Self {
        let mut decoder = gif::DecodeOptions::new().read_info(bytes).unwrap();
        let mut film = Self { width: decoder.width().into(), pictures: Vec::new(), centiseconds: 0 };
        while let Some(frame) = decoder.read_next_frame().unwrap() {
            let palette = frame.palette.as_ref().unwrap().as_chunks::<3>().0;
            let rgb: Vec<_> = frame.buffer.iter().map(|&place| palette[usize::from(place)]).collect();
            film.add([frame.left, frame.top, frame.width].map(usize::from), rgb.as_flattened(), frame.delay);
        }
        film
    }

    fn apng(bytes: &[u8]) -> Self {
        let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let mut film = Self { width: reader.info().width as usize, pictures: Vec::new(), centiseconds: 0 };
        let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
        for _ in 0..reader.info().animation_control.unwrap().num_frames {
            let len = reader.next_frame(&mut rgb).unwrap().buffer_size();
            let at = reader.info().frame_control.unwrap();
            film.add(
                [at.x_offset, at.y_offset, at.width].map(|size| size as usize),
                &rgb[..len],
                at.delay_num,
            );
        }
        film
    }
}

#[test]
fn animations_run_in_real_time_and_end_on_the_picture() {
    let scratch = Scratch::new();
    // One group of 18 frames at 50 Hz, in which only row 0 drives.
    let table = "cmd 32 40 00*59 12 00*83 22*6 00*3\n";
    let patch = "cmd 24 FF*1604 00 FF*2395\ncmd 26 00*4000\ncmd 22 C7\ncmd 20\nwait\n";
    scratch.write(
        "dot.epd",
        [SET_UP, table, patch, "delay 100s\n", &patch.replace("1604 00 FF*2395", "3000 00 FF*999")].concat(),
    );
    let film = |format: &str| {
        scratch.run(&format!("render dot.epd --scale 2 --format {format} -o -")).exits(0).bytes
    };
    let (gif, apng) = (Film::gif(&film("gif")), Film::apng(&film("apng")));
    assert!(gif.pictures == apng.pictures && gif.centiseconds == apng.centiseconds);
    assert!(gif.pictures.last() == Some(&rendered(&scratch, "dot.epd --scale 2").to_rgb()));
    // Each refresh is a rest of 0.6 s and the eight steps inside its 360 ms; the end rests for 2 s.
    assert_eq!((gif.pictures.len(), gif.centiseconds), (2 * 9 + 1, 2 * (60 + 8 * 4) + 200));
    let dot = |picture: &Vec<u8>| picture[3 * (200 * 244 + 64)];
    // The dot darkens at each step until it is black.
    assert!(gif.pictures[..6].windows(2).all(|pair| dot(&pair[1]) < dot(&pair[0])));
}

#[test]
fn an_animation_has_both_refreshes_of_one_wait() {
    // With the initial display, the table of 20 frames plays twice. Each play has ten steps inside its 424 ms.
    let trace = "panel GDEH029A1\ncmd 32 55*20 AA 00*9\ncmd 24 00*9600\ncmd 22 CC\ncmd 20\nwait\n";
    let film = Film::apng(&Scratch::new().pipe(trace, "render - --format apng -o -").exits(0).bytes);
    assert_eq!(film.pictures.len(), 2 * (1 + 10) + 1);
}

#[test]
fn an_animation_from_a_long_pipe_ends_on_the_picture_at_that_time() {
    let scratch = Scratch::new();
    // Bytes that do not fold into runs, and enough of them to outgrow what is copied in memory.
    let bytes: Vec<_> = (0..4000).map(|n| format!("{:02X}", n % 251)).collect();
    let picture = format!("cmd 24 {}\n", bytes.join(" "));
    let trace = [SET_UP, &picture.repeat(40), "cmd 22 F7\ncmd 20\nwait\n"].concat();
    scratch.write("long.epd", &trace);
    let options = "--at 1.5s --rotate 90 --border 2";
    let film =
        Film::apng(&scratch.pipe(&trace, &format!("render - {options} --format apng -o -")).exits(0).bytes);
    assert_eq!(film.width, 250 + 2 * 2);
    assert!(film.pictures.last() == Some(&rendered(&scratch, &format!("long.epd {options}")).to_rgb()));
}

#[test]
fn an_animation_past_the_limit_is_refused_at_its_line() {
    let scratch = Scratch::new();
    // Each play is 256 passes of 255 frames at 50 Hz: 22 minutes.
    let long =
        [SET_UP, "cmd 32 40 00*59 FF 00*5 FF 00*77 22*6 00*3\ncmd 22 C7\n", &"cmd 20\nwait\n".repeat(9)]
            .concat();
    scratch.pipe(&long, "render - -o long.gif").refuses("<stdin>:14: an animation may hold at most");
    assert!(!scratch.path("long.gif").exists());
    scratch.pipe(&long, "render - -o long.gif --at 500ms").exits(0);
    scratch.run("render good.epd -o ram.gif --view ram").refuses("cannot show RAM");
}

#[test]
fn the_demo_writes_what_its_own_trace_gives() {
    let scratch = Scratch::new();
    scratch
        .run("demo -o new/folder")
        .exits(0)
        .prints("no findings")
        .prints("(1 full, 3 partial)")
        .prints("asleep");
    let picture = scratch.picture("new/folder/demo.png");
    assert_eq!(picture, rendered(&scratch, "new/folder/demo.epd --rotate 270 --scale 3 --border 3"));
    let film = Film::gif(&scratch.read("new/folder/demo.gif"));
    assert!(film.pictures.last() == Some(&picture.to_rgb()));
    // A corner that is white in every screen goes dark in the full refresh, and stays light after it.
    let corner: Vec<_> = film.pictures.iter().map(|picture| picture[3 * (370 * film.width + 12)]).collect();
    let last_flash = corner.iter().rposition(|&red| red < 128).unwrap();
    assert!(last_flash < 75 && corner.len() > 100, "3 s of full refresh are 75 pictures");
}
