//! Current over time, the energy of each refresh, and battery life.

use super::plots::{Axis, Chart, Series};
use crate::model::energy::{current, life, mean_ma, resting_state};
use crate::model::index::held;
use crate::model::session::Session;
use crate::view::settings::{CAPACITIES_MAH, INTERVALS_S, Settings};
use crate::view::theme::Palette;
use crate::view::timeline::scale::Scale;
use crate::view::widgets::centring;
use egui::{Button, DragValue, RichText, ScrollArea, Ui, vec2};

use epdsim::Power;
use epdsim::internal::base::Nanos;
use std::ops::Range;

/// The plot's floor, in microamps, where no current at all is drawn.
const LEAST_UA: f64 = 0.3;

/// `followed` is the refresh that the list last scrolled to.
pub fn ui(
    ui: &mut Ui,
    session: &mut Session,
    settings: &mut Settings,
    places: Range<f64>,
    followed: &mut Option<usize>,
) {
    let (profile, power) = (session.run.panel().profile(), session.simulator().power_state());
    ui.horizontal(|ui| {
        ui.strong(format!("{:.1} mJ in all", session.run.energy_mj));
        ui.weak(format!("now {power}: {}", current(power.current_ma(profile))));
    });
    current_ui(ui, session, places);
    battery_ui(ui, session, settings);
    ui.separator();
    refreshes_ui(ui, session, followed);
}

fn current_ui(ui: &mut Ui, session: &mut Session, places: Range<f64>) {
    let (run, changes) = (&session.run, &session.run.index.power);
    let scale = Scale { axis: &run.axis, places: places.clone(), x: (0.0..=ui.available_width()).into() };
    let mut shown: Vec<_> = scale
        .visible(changes.len(), |n| held(changes, n, run.end))
        .into_iter()
        .flat_map(|n| [n, n + 1])
        .collect();
    shown.dedup();
    let corners = shown.into_iter().filter(|&n| n < changes.len()).flat_map(|n| {
        let (span, ua) = (held(changes, n, run.end), changes[n].1.current_ma(run.panel().profile()) * 1e3);
        [span.start, span.end]
            .map(|time| [run.axis.place(time).clamp(places.start, places.end), ua.max(LEAST_UA).log10()])
    });
    let decades = (0..=4).map(|power| (f64::from(power), current(10f64.powi(power - 3)).replace(".0", "")));
    let y = Axis { title: "Current".into(), range: LEAST_UA.log10() - 0.2..=4.7, marks: decades.collect() };
    // Folded gaps leave no round times at even steps, so even places are marked with their times.
    let marks = [0.1, 0.3, 0.5, 0.7, 0.9].map(|share| {
        let place = egui::lerp(places.start..=places.end, share);
        (place, run.axis.time(place).to_string())
    });
    let x = Axis {
        title: "time, with idle gaps folded".into(),
        range: places.start..=places.end,
        marks: marks.into(),
    };
    let line = Series { points: corners.collect(), colour: Palette::of(ui).accent };
    let height = (ui.available_height() * 0.36).max(130.0);
    let pressed = Chart::new(x, y).show(ui, height, vec![line], Some(run.axis.place(session.time())));
    let basis =
        if run.panel().profile().datasheet.is_empty() { "an assumed" } else { "the datasheet's typical" };
    ui.label(
        RichText::new(format!("Over the timeline's stretch. Each state draws {basis} current."))
            .small()
            .weak(),
    );
    if let Some(place) = pressed {
        session.go_to(session.run.axis.time(place));
    }
}

fn battery_ui(ui: &mut Ui, session: &Session, settings: &mut Settings) {
    let Some((number, refresh, _)) = session.refresh() else { return };
    ui.separator();
    ui.horizontal(|ui| {
        ui.label(format!("With refresh {} every", number + 1));
        let speed = settings.interval_s / 100.0;
        let interval = DragValue::new(&mut settings.interval_s).range(INTERVALS_S).speed(speed);
        ui.add(interval.suffix(" s").max_decimals(0)).accessible_name("Update interval");
        ui.label("a battery of");
        let capacity = DragValue::new(&mut settings.capacity_mah).range(CAPACITIES_MAH).speed(5.0);
        ui.add(capacity.suffix(" mAh").max_decimals(0)).accessible_name("Battery capacity");
        ui.label("lasts");
    });
    let (profile, resting) = (session.run.panel().profile(), resting_state(&session.run.index, number));
    let mean = |rest: Power| {
        mean_ma(refresh, session.simulator().supply_v(), rest.current_ma(profile), settings.interval_s)
    };
    ui.horizontal(|ui| {
        ui.label(RichText::new(life(settings.capacity_mah, mean(resting))).heading().strong());
        ui.weak(format!("at a mean of {}, {resting} in between", current(mean(resting))));
    });
    if mean(Power::Asleep) < mean(resting) {
        let asleep = life(settings.capacity_mah, mean(Power::Asleep));
        ui.colored_label(Palette::of(ui).good, format!("With deep sleep in between: {asleep}"));
    }
    ui.label(RichText::new("The panel alone: no host, regulator or self-discharge.").small().weak());
}

fn refreshes_ui(ui: &mut Ui, session: &mut Session, followed: &mut Option<usize>) {
    let columns = |cells: [&dyn std::fmt::Display; 5]| {
        let [number, kind, start, busy, energy] = cells;
        RichText::new(format!("{number:>7}  {kind:<8}{start:>12}{busy:>12}{energy:>12}")).monospace()
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.add(
        Button::selectable(false, columns([&"Refresh", &"Kind", &"Start", &"BUSY", &"Energy"]).weak())
            .sense(egui::Sense::hover()),
    );
    let (refreshes, present) = (&session.run.index.refreshes, session.refresh().map(|refresh| refresh.0));
    let (height, mut clicked) = (ui.spacing().interact_size.y, None::<Nanos>);
    let mut list = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
    if std::mem::replace(followed, present) != present {
        list = list.vertical_scroll_offset(centring(ui, present.unwrap_or(0), refreshes.len(), height));
    }
    list.show_rows(ui, height, refreshes.len(), |ui, rows| {
        for n in rows {
            let (refresh, pulse) = (&refreshes[n], &refreshes[n].pulse);
            let energy = format!("{:.2} mJ", refresh.energy_mj);
            let text = columns([&(n + 1), &refresh.kind, &pulse.start, &(pulse.end - pulse.start), &energy]);
            if ui.add(Button::selectable(present == Some(n), text).min_size(vec2(0.0, height))).clicked() {
                (clicked, *followed) = (Some(pulse.end), Some(n));
            }
        }
    });
    if let Some(time) = clicked {
        session.go_to(time);
    }
}
