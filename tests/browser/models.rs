//! Models that several topics use, each with its value worked out.

/// A try takes up to 3 and ends the run once in four: 3 / (1/4) = 12.
pub const FOUR_TRIES: &str = "// Mine
clock x
location Try initial invariant x <= 3
location Done final
edge Try when x >= 2 -> 1/4 : Done -> 3/4 : Try do x := 0
";

/// A try takes 1 to 3, and fails nine times in ten. So k tries have ended by 3k at worst and by k at best, and all of them
/// fail with probability 0.9ᵏ.
pub const RETRY: &str = "const p = 0.9
clock x
location Try initial invariant x <= 3
location Done final
edge Try when x >= 1 -> p : Try do x := 0 -> 1 - p : Done
";

/// A send takes 1 to T, is repeated 1 / (1 - loss) times, and its acknowledgement takes 1 to 2.
pub const CHANNEL: &str = r#"pta
const int T;
const double loss;

module sender
  s : [0..1] init 0;
  x : clock;
  invariant (s=0 => x<=T) endinvariant
  [send] s=0 & x>=1 -> (x'=0);
  [ack] s=0 -> (s'=1);
endmodule

module channel
  c : [0..2] init 0;
  y : clock;
  invariant (c=1 => y<=2) endinvariant
  [send] c=0 -> loss : (c'=0) + 1-loss : (c'=1) & (y'=0);
  [ack] c=1 & y>=1 -> (c'=2);
endmodule

label "sent" = c>0;
label "acknowledged" = s=1;
"#;

/// One wait of 2 to 5.
pub const JANI: &str = r#"{"jani-version": 1, "name": "wait", "type": "pta",
"variables": [{"name": "x", "type": "clock", "initial-value": 0}, {"name": "over", "type": "bool", "initial-value": false}],
"properties": [
  {"name": "slowest", "expression": {"op": "filter", "fun": "values", "states": {"op": "initial"},
    "values": {"op": "Emax", "exp": 1, "accumulate": ["time"], "reach": "over"}}},
  {"name": "fastest", "expression": {"op": "filter", "fun": "values", "states": {"op": "initial"},
    "values": {"op": "Emin", "exp": 1, "accumulate": ["time"], "reach": "over"}}}],
"automata": [{"name": "a", "initial-locations": ["wait"],
  "locations": [{"name": "wait", "time-progress": {"exp": {"op": "≤", "left": "x", "right": 5}}}, {"name": "end"}],
  "edges": [{"location": "wait", "guard": {"exp": {"op": "≥", "left": "x", "right": 2}},
    "destinations": [{"location": "end", "assignments": [{"ref": "over", "value": true}]}]}]}],
"system": {"elements": [{"automaton": "a"}]}}
"#;

/// One wait of up to 7.
pub const UPPAAL: &str = r#"<?xml version="1.0" encoding="utf-8"?>
<nta><declaration>clock x;</declaration>
<template><name>P</name>
<location id="a" x="0" y="0"><name>Wait</name><label kind="invariant">x &lt;= 7</label></location>
<location id="b" x="200" y="0"><name>End</name></location>
<init ref="a"/>
<transition><source ref="a"/><target ref="b"/><label kind="guard">x &gt;= 1</label></transition>
</template><system>system P;</system></nta>
"#;

/// Counts to `last`, a unit of time and a state for each number. The guard squares the counter, so the loop is unrolled.
pub fn counter(last: u64) -> String {
    format!(
        "clock x\nvar n : 0..{last} = 0\nlocation Count initial invariant x <= 1\nlocation Done final\n\
         edge Count when x >= 1 && n * n < pow({last} - 1, 2) -> Count do x := 0, n := n + 1\n\
         edge Count when x >= 1 && n == {last} - 1 -> Done\n"
    )
}
