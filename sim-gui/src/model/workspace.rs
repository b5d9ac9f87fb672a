//! What is open, and what is being opened. A run is only ever replaced by one that loaded whole.

use super::Wake;
use super::job::{Control, Job};
use super::live::Link;
use super::run::Run;
use super::session::Session;
use super::source::{Loaded, Options, Source, Traffic, channels_of};
use super::watch::{Stamp, Watcher};
use crate::demos::Demo;
use epdsim::internal::base::Nanos;
use epdsim::internal::formats::Channels;
use epdsim::{Error, Panel, Result};
use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone)]
pub struct Request {
    pub source: Source,
    pub options: Options,
    /// It is the open source again, so the playhead stays.
    again: bool,
    /// The file as it was before it was read, so that a change during the reading is seen.
    stamp: Option<Stamp>,
}

/// Traffic that waits for the user to name its panel.
pub struct Question {
    pub request: Request,
    traffic: Traffic,
    pub fitting: Vec<Panel>,
}

pub struct Failure {
    pub request: Request,
    pub message: String,
    /// If it is a capture, its channels.
    pub channel_names: Vec<String>,
}

/// A capture that could be read again with other channels.
pub struct OpenCapture {
    pub path: PathBuf,
    pub options: Options,
    pub names: Vec<String>,
    /// The channel that each signal was given, if the capture could be read.
    pub found: Channels,
}

pub struct Workspace {
    pub session: Option<Session>,
    pub question: Option<Question>,
    pub failure: Option<Failure>,
    /// Where the next run opens, paused. Otherwise it plays from the start.
    pub open_at: Option<Nanos>,
    /// What the session was opened with.
    options: Options,
    job: Option<Job<Loaded>>,
    pending: Option<Request>,
    watched: Option<(Watcher, Request)>,
    wake: Wake,
}

impl Workspace {
    pub fn new(wake: Wake) -> Self {
        Self {
            session: None,
            question: None,
            failure: None,
            open_at: None,
            options: Options::default(),
            job: None,
            pending: None,
            watched: None,
            wake,
        }
    }

    pub fn open_file(&mut self, path: PathBuf, options: Options) {
        self.read_file(Request { source: Source::File(path), options, again: false, stamp: None });
    }

    fn read_file(&mut self, request: Request) {
        let Some(path) = request.source.path().map(PathBuf::from) else { return };
        let request = Request { stamp: Some(Stamp::of(&path)), ..request };
        self.start(request, "Reading", move |options, control| {
            if let Some(file) = options.panel.as_ref().and_then(|panel| panel.profile().path.as_ref()) {
                options.panel = Some(Panel::load(file)?);
            }
            Traffic::of_file(&path, options, control)
        });
    }

    pub fn follow(&mut self, pipe: impl Read + Send + 'static, options: Options) {
        let request = Request { source: Source::Pipe, options, again: false, stamp: None };
        self.start(request, "Waiting for", |options, _| Traffic::of_pipe(pipe, options));
    }

    pub fn open_demo(&mut self, demo: &'static Demo, options: Options) {
        let options = Options { panel: Some(demo.panel_for(options.panel.as_ref())), ..options };
        let request = Request { source: Source::Demo(demo), options, again: false, stamp: None };
        self.start(request, "Running", |options, _| {
            Ok(Traffic::of_recording(Arc::new(demo.run(options.panel.as_ref())?.recording()?)))
        });
    }

    pub fn open_code(&mut self, title: String, link: Link) -> Result<()> {
        let mut session = Session::new(Source::Code(title), Run::new(link.panel, link.header)?);
        link.feed.wake_with(&self.wake);
        session.feed = Some(link.feed);
        session.leash = Some(link.leash);
        self.session = Some(session);
        Ok(())
    }

    /// Opens the traffic of the question on this panel.
    pub fn answer(&mut self, panel: Panel) {
        if let Some(Question { mut request, traffic, .. }) = self.question.take() {
            request.options.panel = Some(panel);
            self.start(request, "Simulating", |_, _| Ok(traffic));
        }
    }

    /// Plays the open traffic again on another panel or at another temperature.
    pub fn rerun(&mut self, panel: Option<Panel>, ambient_c: Option<f64>) {
        let Some(session) = &self.session else { return };
        let wanted =
            self.pending.as_ref().filter(|request| request.again).map_or(&self.options, |r| &r.options);
        let options = Options {
            panel: panel.clone().or(wanted.panel.clone()),
            ambient_c: ambient_c.or(wanted.ambient_c),
            input: wanted.input.clone(),
        };
        if let (Source::Demo(demo), Some(_)) = (&session.source, panel) {
            return self.open_demo(demo, options);
        }
        let (recording, shown) = (session.run.recording.clone(), session.run.panel().clone());
        let reading = session.reading.clone();
        let request = Request { source: session.source.clone(), options, again: true, stamp: None };
        self.start(request, "Simulating", move |options, _| {
            options.panel.get_or_insert(shown);
            Ok(Traffic { recording, reading, feed: None })
        });
    }

    fn start(
        &mut self,
        request: Request,
        verb: &str,
        read: impl FnOnce(&mut Options, &Control) -> Result<Traffic> + Send + 'static,
    ) {
        let Request { source, mut options, .. } = request.clone();
        self.job = Some(Job::start(format!("{verb} {}", source.name()), &self.wake, move |control| {
            let loaded =
                read(&mut options, control).and_then(|traffic| traffic.load(&source, &options, control));
            loaded.or_else(|error| {
                let Some(path) = source.path() else { return Err(error) };
                let (error, names) = (error.in_file(path), channels_of(path));
                if names.is_empty() { Err(error) } else { Ok(Loaded::Miswired(error, names)) }
            })
        }));
        self.pending = Some(request);
        self.question = None;
    }

    pub fn job(&self) -> Option<&Job<Loaded>> {
        self.job.as_ref()
    }

    pub fn cancel(&mut self) {
        self.job = None;
        self.pending = None;
        self.question = None;
    }

    pub fn close(&mut self) {
        self.cancel();
        self.session = None;
        self.watched = None;
        self.failure = None;
    }

    /// The capture that has just been refused, or else the one that is open.
    pub fn capture(&self) -> Option<OpenCapture> {
        if let Some(Failure { request, channel_names, .. }) = &self.failure
            && !channel_names.is_empty()
        {
            let (path, options) = (request.source.path()?.into(), request.options.clone());
            return Some(OpenCapture {
                path,
                options,
                names: channel_names.clone(),
                found: Channels::default(),
            });
        }
        let session = self.session.as_ref().filter(|session| !session.reading.channel_names.is_empty())?;
        Some(OpenCapture {
            path: session.source.path()?.into(),
            options: self.options.clone(),
            names: session.reading.channel_names.clone(),
            found: session.reading.channels.clone(),
        })
    }

    /// The temperature that the open run has, or is about to have.
    pub fn ambient_c(&self) -> Option<f64> {
        let wanted = self.pending.as_ref().filter(|request| request.again);
        wanted.and_then(|request| request.options.ambient_c).or(Some(self.session.as_ref()?.run.ambient_c()))
    }

    /// Takes in what other threads have done. Tells whether another source has been opened.
    pub fn poll(&mut self) -> bool {
        let ended = Job::take_result(&mut self.job).and_then(|result| Some((result, self.pending.take()?)));
        let opened = ended.is_some_and(|(result, request)| self.conclude(result, request));
        if self.job.is_none()
            && self.question.is_none()
            && let Some((watcher, request)) = &self.watched
            && watcher.take_change()
        {
            let again = self.session.is_some();
            let options = if again { &self.options } else { &request.options }.clone();
            self.read_file(Request { again, options, ..request.clone() });
        }
        // A rerun works on the events so far, and later ones must wait for it.
        if let Some(session) =
            self.session.as_mut().filter(|_| !self.pending.as_ref().is_some_and(|r| r.again))
        {
            session.listen();
        }
        opened
    }

    fn conclude(&mut self, result: Result<Loaded>, request: Request) -> bool {
        match result {
            Ok(Loaded::Ready(run, traffic)) => return self.show(*run, traffic, request),
            Ok(Loaded::Unnamed(traffic, fitting)) => {
                self.question = Some(Question { request, traffic, fitting })
            }
            Ok(Loaded::Miswired(error, names)) => self.fail(request, &error, names),
            Err(error) => self.fail(request, &error, Vec::new()),
        }
        false
    }

    fn fail(&mut self, request: Request, error: &Error, channel_names: Vec<String>) {
        // With nothing else open, mending the file opens it.
        if self.session.is_none() {
            self.watch(&request, None);
        }
        self.failure = Some(Failure { request, message: error.to_string(), channel_names });
    }

    fn show(&mut self, run: Run, traffic: Traffic, request: Request) -> bool {
        if request.stamp.is_some() || !request.again {
            self.watch(&request, Some(run.panel()));
            self.failure = None;
        }
        self.options = request.options;
        if let Some(session) = self.session.as_mut().filter(|_| request.again) {
            session.replace_run(run);
            session.reading = traffic.reading;
            return false;
        }
        let session = self.session.insert(Session::new(request.source, run));
        traffic.feed.iter().for_each(|feed| feed.wake_with(&self.wake));
        session.reading = traffic.reading;
        session.feed = traffic.feed;
        if let Some(time) = self.open_at.take() {
            session.go_to(time);
        }
        true
    }

    fn watch(&mut self, request: &Request, panel: Option<&Panel>) {
        let panel_file = panel.and_then(|panel| panel.profile().path.as_deref()).map(Stamp::of);
        let stamps = request.stamp.clone().map(|stamp| std::iter::once(stamp).chain(panel_file).collect());
        self.watched = stamps.map(|stamps| (Watcher::new(stamps, &self.wake), request.clone()));
    }
}
