//! The chains of calls from which a program has used the board, as a tree of code addresses.

use epdsim::internal::bus::Origin;
use std::collections::HashMap;

/// Past this many chains, new ones count as their callers. Only deep recursion gets there.
const MAX_SITES: usize = 1 << 18;
const ROOT: usize = 0;

/// A set of byte values.
#[derive(Clone, Copy, Default)]
struct Bytes([u64; 4]);

impl Bytes {
    fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte / 64)] |= 1 << (byte % 64);
    }

    fn add(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own |= other);
    }

    fn len(self) -> u32 {
        self.0.iter().map(|bits| bits.count_ones()).sum()
    }
}

#[derive(Default)]
struct Site {
    caller: usize,
    address: u64,
    callees: Vec<usize>,
    /// The first bytes of the transfers that were made here.
    sent: Bytes,
}

/// One call of a chain.
pub struct Call {
    /// Where it returns to.
    pub address: u64,
    /// How many different bytes were ever sent from within this call. A helper that every command passes
    /// through has many, and the line that names one command has few.
    pub variety: u32,
}

pub struct Sites {
    sites: Vec<Site>,
    /// The chain that the program is in, the outermost call first.
    stack: Vec<usize>,
}

impl Sites {
    pub fn new() -> Self {
        Self { sites: vec![Site::default()], stack: Vec::new() }
    }

    fn current(&self) -> usize {
        self.stack.last().copied().unwrap_or(ROOT)
    }

    /// The current chain. The "line" is its number, which only [`Self::calls`] can read.
    pub fn origin(&self) -> Origin {
        Origin::Line(self.current() as u64)
    }

    pub fn move_to(&mut self, kept: usize, addresses: &[u64]) {
        self.stack.truncate(kept);
        for &address in addresses {
            let caller = self.current();
            let known =
                self.sites[caller].callees.iter().find(|&&callee| self.sites[callee].address == address);
            let site = known.copied().unwrap_or_else(|| self.add(caller, address));
            self.stack.push(site);
        }
    }

    fn add(&mut self, caller: usize, address: u64) -> usize {
        let site = self.sites.len();
        if site == MAX_SITES {
            return caller;
        }
        self.sites.push(Site { caller, address, ..Site::default() });
        self.sites[caller].callees.push(site);
        site
    }

    pub fn note_sent(&mut self, byte: u8) {
        let site = self.current();
        self.sites[site].sent.insert(byte);
    }

    /// The calls of a chain, the innermost first. If it sent nothing, none has any variety.
    pub fn calls(&self, origin: Origin) -> Vec<Call> {
        let Origin::Line(site) = origin else { return Vec::new() };
        let chain: Vec<_> = self.chain(site as usize).collect();
        let has_sent = chain.first().is_some_and(|site| site.sent.len() > 0);
        let sent = if has_sent { self.sent_by_address() } else { HashMap::new() };
        let variety = |address| sent.get(&address).map_or(0, |bytes| bytes.len());
        chain.iter().map(|site| Call { address: site.address, variety: variety(site.address) }).collect()
    }

    fn chain(&self, innermost: usize) -> impl Iterator<Item = &Site> {
        let indices = std::iter::successors(Some(innermost), |&index| Some(self.sites.get(index)?.caller));
        indices.take_while(|&index| index != ROOT).filter_map(|index| self.sites.get(index))
    }

    fn sent_by_address(&self) -> HashMap<u64, Bytes> {
        let mut sent = HashMap::<u64, Bytes>::new();
        for (index, leaf) in self.sites.iter().enumerate().filter(|(_, site)| site.sent.len() > 0) {
            self.chain(index).for_each(|site| sent.entry(site.address).or_default().add(leaf.sent));
        }
        sent
    }
}

#[test]
fn the_line_that_names_a_command_has_the_least_variety() {
    let (setup, first_line, second_line, helper) = (10, 20, 21, 30);
    let mut sites = Sites::new();
    sites.move_to(0, &[setup, first_line, helper]);
    sites.note_sent(0x22);
    sites.move_to(1, &[second_line, helper]);
    sites.note_sent(0x20);
    let calls: Vec<_> = sites.calls(sites.origin()).iter().map(|call| (call.address, call.variety)).collect();
    assert_eq!(calls, [(helper, 2), (second_line, 1), (setup, 2)]);
}
