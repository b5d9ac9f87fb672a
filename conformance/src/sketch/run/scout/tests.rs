use super::{Message, Nanos, Reading, Traffic};
use epdsim::Panel;
use epdsim::internal::hal::PinMode;

const DC: i64 = 20;
const RESET: i64 = 21;
const BUSY: i64 = 22;
const SELECT: i64 = 23;
const SRAM: i64 = 24;

/// Most of these parameters are commands too.
const SET_UP: &[&[u8]] = &[
    &[0x12],
    &[0x11, 0x03],
    &[0x03, 0x10],
    &[0x04, 0x41, 0x00, 0x32],
    &[0x44, 0x01, 0x0F],
    &[0x3C, 0x20],
    &[0x20],
];

struct Program(Traffic);

impl Program {
    fn new(outputs: &[i64]) -> Self {
        let mut program = Self(Traffic::new(Panel::GDEY0213B74.profile().chip.busy_level()));
        for &pin in outputs {
            program.0.take(Message::SetMode { pin, mode: PinMode::Output });
            program.write(pin, true);
        }
        program.write(RESET, false);
        program.0.take(Message::Delay(Nanos::millis(10)));
        program.write(RESET, true);
        program
    }

    fn write(&mut self, pin: i64, high: bool) {
        self.0.take(Message::WritePin { pin, high });
    }

    fn send(&mut self, select: i64, bytes: &[u8]) {
        self.write(select, false);
        self.0.take(Message::Transfer(bytes.into()));
        self.write(select, true);
    }

    /// D/C is left low after a command with no parameters.
    fn commands(&mut self, commands: &[&[u8]]) {
        for command in commands {
            self.write(DC, false);
            self.send(SELECT, &command[..1]);
            if command.len() > 1 {
                self.write(DC, true);
                self.send(SELECT, &command[1..]);
            }
            self.0.take(Message::ReadPin { pin: BUSY });
        }
    }

    fn pins(&self, panel: &Panel) -> Option<String> {
        Reading::best(&self.0, panel.profile().chip).map(|reading| reading.pin_map().to_string())
    }
}

#[test]
fn chip_select_is_not_taken_for_dc_beside_an_sram() {
    let mut program = Program::new(&[DC, RESET, SELECT, SRAM]);
    program.send(SRAM, &[0x01, 0x41]);
    program.commands(SET_UP);
    program.send(SRAM, &[0x02, 0x00, 0x10, 0xFF]);
    program.commands(SET_UP);
    assert_eq!(program.pins(&Panel::GDEY0213B74).unwrap(), "dc=20,rst=21,busy=22,cs=23,sram=24");
}

#[test]
fn chip_select_may_be_tied_low() {
    let mut program = Program::new(&[DC, RESET]);
    program.commands(SET_UP);
    assert_eq!(program.pins(&Panel::GDEY0213B74).unwrap(), "dc=20,rst=21,busy=22");
}

#[test]
fn nothing_is_made_of_another_familys_traffic() {
    let mut program = Program::new(&[DC, RESET, SELECT]);
    program.commands(SET_UP);
    assert_eq!(program.pins(&Panel::GDEW042T2), None);
}

#[test]
fn tables_of_an_unusual_length_do_not_hide_the_pins() {
    let mut program = Program::new(&[DC, RESET, SELECT]);
    program.commands(&[&[0x06, 0x17, 0x17, 0x17], &[0x50, 0xF7]]);
    for table in 0x20..=0x24 {
        program.commands(&[&[table, 0x8A, 0x06, 0x04]]);
    }
    assert_eq!(program.pins(&Panel::GDEW029T5D).unwrap(), "dc=20,rst=21,busy=22,cs=23");
}
