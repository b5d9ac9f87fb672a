//! Saves a host's edges in each format, as its maker's program does.

use std::fmt::Write as _;
use std::io::{Cursor, Write};
use std::path::Path;

use crate::support::{Host, Wires};

pub const NAMED: [&str; 6] = ["CLK", "MOSI", "CS#", "D/C", "RES", "BUSY"];

/// A capture: the levels of up to eight channels after each change, by sample number.
#[derive(Clone)]
pub struct Samples {
    pub hz: u64,
    /// In the order clock, data, select, D/C, reset, BUSY, and any others.
    pub names: Vec<String>,
    /// Where in the file each of those is.
    pub order: Vec<usize>,
    pub changes: Vec<(u64, u8)>,
    pub length: u64,
}

fn levels(Wires { pins, rst, busy, other_cs }: Wires) -> u8 {
    [pins.sck, pins.sda, pins.cs, pins.dc, rst, busy, other_cs]
        .iter()
        .rev()
        .fold(0, |all, &high| all << 1 | u8::from(high))
}

pub fn zipped(members: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

impl Samples {
    pub fn of(host: &Host, hz: u64) -> Self {
        let changes: Vec<_> = host.sampled(hz).into_iter().map(|(at, wires)| (at, levels(wires))).collect();
        let length = (host.now * hz).div_ceil(1_000_000_000) + 1;
        Self { hz, names: NAMED.map(String::from).into(), order: (0..6).collect(), changes, length }
    }

    /// Keeps these signals, in this order, named `D0`, `D1` and so on.
    pub fn unnamed(mut self, order: &[usize]) -> Self {
        self.names = vec![String::new(); 8];
        order.iter().enumerate().for_each(|(place, &signal)| self.names[signal] = format!("D{place}"));
        self.keeping(order)
    }

    pub fn keeping(self, order: &[usize]) -> Self {
        Self { order: order.into(), ..self }
    }

    /// Only what lies between two times, in nanoseconds.
    pub fn between(mut self, from: u64, to: u64) -> Self {
        let [from, to] = [from, to].map(|nanos| nanos * self.hz / 1_000_000_000);
        let first = self.changes.partition_point(|(at, _)| *at <= from) - 1;
        self.changes.retain(|(at, _)| *at < to);
        self.changes =
            self.changes[first..].iter().map(|(at, levels)| (at.saturating_sub(from), *levels)).collect();
        Self { length: to - from, ..self }
    }

    fn channels(&self) -> impl Iterator<Item = (usize, usize, &str)> {
        self.order.iter().enumerate().map(|(place, &signal)| (place, signal, &*self.names[signal]))
    }

    fn every_sample(&self) -> Vec<u8> {
        let mut samples = Vec::new();
        for &(at, levels) in self.changes.iter().chain([&(self.length, 0)]) {
            samples.resize(at as usize, samples.last().copied().unwrap_or(0));
            samples.push(levels);
        }
        samples.pop();
        samples
    }

    fn nanos(&self, sample: u64) -> i64 {
        ((sample * 1_000_000_000 + self.hz / 2) / self.hz) as i64
    }

    /// Version 1, or version 2 in eleven chunks, with the channels in the last byte of each sample.
    pub fn sigrok(&self, version: u8, unit: usize) -> Vec<u8> {
        let mut ini = format!(
            "[device 1]\ncapturefile = logic-1\n samplerate={} kHz\nunitsize={unit}\n",
            self.hz / 1000
        );
        for (place, _, name) in self.channels() {
            writeln!(ini, "probe{}={name}", 8 * (unit - 1) + place + 1).unwrap();
        }
        let placed: Vec<u8> = (0..=255)
            .map(|all: u8| self.channels().map(|(place, signal, _)| (all >> signal & 1) << place).sum())
            .collect();
        let mut bytes = vec![0; self.length as usize * unit];
        for (index, levels) in self.every_sample().into_iter().enumerate() {
            bytes[index * unit + unit - 1] = placed[usize::from(levels)];
        }
        let mut members =
            vec![("version".into(), version.to_string().into_bytes()), ("metadata".into(), ini.into_bytes())];
        if version == 1 {
            members.push(("logic-1".into(), bytes));
        } else {
            let chunks = bytes.chunks(bytes.len().div_ceil(11)).enumerate().rev();
            members.extend(chunks.map(|(index, chunk)| (format!("logic-1-{}", index + 1), chunk.to_vec())));
        }
        zipped(&members)
    }

    pub fn dsview(&self) -> Vec<u8> {
        let mut ini =
            format!("[header]\ntotal samples = {}\nsamplerate = {} KHz\n", self.length, self.hz / 1000);
        let (samples, mut members) = (self.every_sample(), Vec::new());
        for (place, signal, name) in self.channels() {
            writeln!(ini, "probe{place} = {name}").unwrap();
            let byte =
                |eight: &[u8]| eight.iter().rev().fold(0, |byte, levels| byte << 1 | levels >> signal & 1);
            let bytes: Vec<u8> = samples.chunks(8).map(byte).collect();
            let blocks = bytes.chunks(bytes.len().div_ceil(3)).enumerate();
            members.extend(blocks.map(|(index, block)| (format!("L-{place}/{index}"), block.to_vec())));
        }
        members.push(("header".into(), ini.into_bytes()));
        zipped(&members)
    }

    /// As sigrok writes it or, with a time before each change, as Wokwi does.
    pub fn vcd(&self, wokwi: bool) -> String {
        let mut text = match wokwi {
            true => "$version Generated by Wokwi.com $end\n$timescale 1ns $end\n".into(),
            false => format!(
                "$comment\n Acquisition with 6/8 channels at {} kHz\n$end\n$timescale 100 ps $end\n",
                self.hz / 1000
            ),
        };
        let identifier = |place: usize| char::from(b'!' + place as u8);
        for (place, _, name) in self.channels() {
            writeln!(text, "$var wire 1 {} {name} $end", identifier(place)).unwrap();
        }
        text += "$enddefinitions $end";
        let mut before = !self.changes[0].1;
        for &(at, levels) in &self.changes {
            let time = if wokwi {
                format!("\n#{}\n", self.nanos(at))
            } else {
                format!("\n#{}", self.nanos(at * 10))
            };
            text += &time;
            for (place, signal, _) in
                self.channels().filter(|(_, signal, _)| (before ^ levels) >> signal & 1 == 1)
            {
                write!(
                    text,
                    "{}{}{}",
                    if wokwi { &time } else { " " },
                    levels >> signal & 1,
                    identifier(place)
                )
                .unwrap();
            }
            before = levels;
        }
        text
    }

    pub fn csv(&self, time_name: &str, separator: &str, time: impl Fn(i64) -> String) -> String {
        let mut text = String::from(time_name);
        self.channels().for_each(|(_, _, name)| write!(text, "{separator}{name}").unwrap());
        for &(at, levels) in &self.changes {
            write!(text, "\n{}", time(self.nanos(at))).unwrap();
            self.channels()
                .for_each(|(_, signal, _)| write!(text, "{separator}{}", levels >> signal & 1).unwrap());
        }
        text + "\n"
    }

    pub fn logic_2_csv(&self) -> String {
        self.csv("Time [s]", ",", |nanos| format!("{:.9}", nanos as f64 / 1e9))
    }

    /// A file for each channel, named `digital_N.bin`. Version 1 is in two chunks.
    pub fn logic_2_binary(&self, folder: &Path, version: u32) {
        let seconds = |sample: u64| (sample as f64 / self.hz as f64).to_le_bytes();
        for (place, signal, _) in self.channels() {
            let mut bytes = [&b"<SALEAE>"[..], &version.to_le_bytes(), &[0; 4]].concat();
            let chunks: Vec<_> =
                self.changes.chunks(self.changes.len().div_ceil(version as usize + 1)).collect();
            bytes.extend((chunks.len() as u64).to_le_bytes().iter().filter(|_| version == 1));
            for (n, chunk) in chunks.iter().enumerate() {
                // Each ends where the next starts, so that there is no gap.
                let end = chunks.get(n + 1).map_or(chunk[chunk.len() - 1].0, |next| next[0].0);
                let edges = chunk.windows(2).filter(|pair| (pair[0].1 ^ pair[1].1) >> signal & 1 == 1);
                bytes.extend(u32::from(chunk[0].1 >> signal & 1).to_le_bytes());
                bytes.extend((self.hz as f64).to_le_bytes().iter().filter(|_| version == 1));
                bytes.extend([chunk[0].0, end].map(seconds).concat());
                bytes.extend((edges.clone().count() as u64).to_le_bytes());
                bytes.extend(edges.flat_map(|pair| seconds(pair[1].0)));
            }
            std::fs::write(folder.join(format!("digital_{place}.bin")), bytes).unwrap();
        }
    }
}
