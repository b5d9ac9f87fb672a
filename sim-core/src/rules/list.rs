//! What is made from the list of rules: the public enum, each rule's page, and the set of watchers.

macro_rules! rules {
    ($(#[doc = $summary:literal] $variant:ident in $file:ident,)*) => {
        /// A mistake that epdsim knows. It parses from, and prints as, the name that reports use.
        ///
        /// ```
        /// use epdsim::{Rule, Severity};
        ///
        /// let rule: Rule = "busy-stuck".parse()?;
        /// assert_eq!((rule, rule.severity()), (Rule::BusyStuck, Severity::Error));
        /// # Ok::<(), epdsim::Error>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = $summary] $variant,)*
        }

        pub(super) struct Entry {
            pub rule: Rule,
            pub summary: &'static str,
            pub page: &'static prelude::Page,
        }

        /// In the order of the enum.
        pub(super) const ENTRIES: &[Entry] =
            &[$(Entry { rule: Rule::$variant, summary: $summary.trim_ascii(), page: &$file::PAGE },)*];

        /// What each rule remembers of a run.
        #[derive(Clone, Default)]
        pub(super) struct Watchers {
            $($file: $file::Watcher,)*
        }

        impl Watchers {
            /// Shows something to every rule, and adds what they say to `said`.
            pub fn show(
                &mut self,
                sight: &prelude::Sight<'_>,
                run: &prelude::Run<'_>,
                said: &mut Vec<(Rule, prelude::Problem)>,
            ) {
                $(if let Some(problem) = prelude::Watch::see(&mut self.$file, sight, run) {
                    said.push((Rule::$variant, problem));
                })*
            }
        }
    };
}

pub(super) use rules;
