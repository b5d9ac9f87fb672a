//! Plots with named axes. They only show: the window's own controls move through time.

use crate::view::theme::Palette;
use crate::view::widgets::round_step;
use egui::{Align, Color32, Label, Layout, RichText, Ui};
use egui_plot::{GridMark, Line, Plot, VLine};
use epdsim::internal::base::Nanos;
use std::ops::RangeInclusive;

/// The height of the line that names the axes.
const TITLE_HEIGHT: f32 = 17.0;
/// The most marks on an axis that is marked by round steps.
const MARKS: f64 = 6.0;

pub struct Series {
    pub points: Vec<[f64; 2]>,
    pub colour: Color32,
}

/// A value on an axis, and what is written there.
pub type Mark = (f64, String);

pub struct Axis {
    /// What it measures, with its unit.
    pub title: String,
    pub range: RangeInclusive<f64>,
    pub marks: Vec<Mark>,
}

impl Axis {
    pub fn marked(title: &str, range: RangeInclusive<f64>, values: &[f64]) -> Self {
        let marks = values.iter().map(|&value| (value, value.to_string())).collect();
        Self { title: title.into(), range, marks }
    }

    /// Milliseconds from the start of a refresh.
    pub fn through(length: Nanos) -> Self {
        let marks = time_marks(length).map(|time| (time.as_millis(), time.as_millis().to_string()));
        Self { title: "time (ms)".into(), range: 0.0..=length.as_millis().max(1e-3), marks: marks.collect() }
    }

    /// With room for zero and for every point, and marks at round values.
    fn fitting(title: &str, series: &[Series]) -> Self {
        let values = || series.iter().flat_map(|series| &series.points).map(|point| point[1]);
        let (low, high) = (values().fold(0.0, f64::min), values().fold(0.0, f64::max));
        let tenths = round_step((high - low) * 10.0 / 3.0) as f64;
        let steps = (low * 10.0 / tenths).floor() as i64..=(high * 10.0 / tenths).ceil().max(1.0) as i64;
        let values: Vec<_> = steps.map(|step| step as f64 * tenths / 10.0).collect();
        let margin = tenths / 40.0;
        Self::marked(title, values[0] - margin..=values[values.len() - 1] + margin, &values)
    }
}

/// Round times within `length`. None is so near the end that its label would be cut off.
pub fn time_marks(length: Nanos) -> impl Iterator<Item = Nanos> {
    let step = round_step(length.0 as f64 / MARKS);
    (0..length.0 - length.0 / 12).step_by(step as usize).map(Nanos)
}

pub struct Chart {
    x: Axis,
    y_title: String,
    /// None to fit the points.
    y: Option<Axis>,
}

impl Chart {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y_title: y.title.clone(), y: Some(y) }
    }

    pub fn over_refreshes(title: &str, count: usize) -> Self {
        let step = round_step(count as f64 / 4.0) as usize;
        let numbers: Vec<_> = (step..=count).step_by(step).map(|number| number as f64).collect();
        let x = Axis::marked("refresh", 0.0..=count as f64 * 1.1, &numbers);
        Self { x, y_title: title.into(), y: None }
    }

    /// Draws the lines and the playhead, and gives the x that the user is pressing on.
    pub fn show(self, ui: &mut Ui, height: f32, series: Vec<Series>, playhead: Option<f64>) -> Option<f64> {
        let palette = Palette::of(ui);
        let (x, y) = (self.x, self.y.unwrap_or_else(|| Axis::fitting(&self.y_title, &series)));
        let shown = ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.spacing_mut().interact_size.y = TITLE_HEIGHT;
            ui.horizontal(|ui| {
                ui.small(&y.title);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(Label::new(RichText::new(format!("by {}", x.title)).small().weak()).truncate());
                });
            });
            let plot = Plot::new(&y.title)
                .height(height - TITLE_HEIGHT)
                .default_x_bounds(*x.range.start(), *x.range.end())
                .default_y_bounds(*y.range.start(), *y.range.end())
                .x_grid_spacer(|_| grid(&x))
                .y_grid_spacer(|_| grid(&y))
                .x_axis_formatter(|mark, _| label(&x, mark))
                .y_axis_formatter(|mark, _| label(&y, mark))
                .y_axis_min_width(44.0)
                .grid_spacing(14.0..=200.0)
                .grid_color(palette.line)
                .show_crosshair(false)
                .allow_drag(false)
                .allow_zoom(false)
                .allow_scroll(false)
                .allow_boxed_zoom(false)
                .allow_axis_zoom_drag(false)
                .allow_double_click_reset(false)
                .reset();
            plot.show(ui, |plot| {
                for Series { points, colour } in series {
                    plot.line(
                        Line::new("", points).color(colour).width(1.6).allow_band(false).allow_hover(false),
                    );
                }
                if let Some(playhead) = playhead {
                    plot.vline(VLine::new("", playhead).color(palette.strong).allow_hover(false));
                }
            })
        });
        let pointer = shown.inner.response.interact_pointer_pos()?;
        Some(shown.inner.transform.value_from_position(pointer).x)
    }
}

fn grid(axis: &Axis) -> Vec<GridMark> {
    // A mark's step sets how strongly it is drawn, and these are all to be seen.
    let step_size = axis.range.end() - axis.range.start();
    axis.marks.iter().map(|&(value, _)| GridMark { value, step_size }).collect()
}

fn label(axis: &Axis, mark: GridMark) -> String {
    axis.marks
        .iter()
        .find(|(value, _)| *value == mark.value)
        .map_or(String::new(), |(_, label)| label.clone())
}
