//! The module's sources as a native program, so that `web/scripts/behaviour.ts` can hold the committed module
//! against them.
//!
//! Each line of the input is a call: its name, its two numbers, and its input in hex. `new` starts an instance.
//! Each line of the output is the reply: the status, and the three output buffers in hex.

#[path = "../src/lib.rs"]
#[expect(dead_code, reason = "the buffers are reached directly, not by their addresses")]
mod module;

use std::error::Error;
use std::io::{self, BufWriter, Write};

use module::STATE;

fn call(name: &str, first: f64, second: f64) -> Option<i32> {
    let number = first as usize;
    Some(match name {
        "new" => {
            STATE.take();
            module::limit(first as u32);
            0
        }
        "open" => module::open(),
        "push" => module::push(),
        "finish" => module::finish(),
        "mesh" => module::mesh(first),
        "feed" => module::feed(first, second),
        "lacking" => module::lacking(),
        "requests" => module::requests(number),
        "load" => module::load(number),
        "loaded" => module::loaded(),
        "listing" => module::listing(number),
        "children" => module::children(number),
        "beside" => module::beside(number),
        "decode" => module::decode(number, second as usize),
        "simplify" => module::simplify(number, second),
        "forget" => module::forget(number),
        "block_mesh" => module::block_mesh(number),
        _ => return None,
    })
}

fn write_hex(out: &mut impl Write, bytes: impl IntoIterator<Item = u8>) -> io::Result<()> {
    write!(out, " ")?;
    bytes.into_iter().try_for_each(|byte| write!(out, "{byte:02x}"))
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut out = BufWriter::new(io::stdout().lock());
    for line in io::stdin().lines() {
        let line = line?;
        let [name, first, second, hex] = line.split(' ').collect::<Vec<_>>()[..] else {
            return Err("a call is a name, two numbers and an input".into());
        };
        let bytes = hex.as_bytes().chunks(2).map(|pair| Ok(u8::from_str_radix(str::from_utf8(pair)?, 16)?));
        let input = bytes.collect::<Result<_, Box<dyn Error>>>()?;
        STATE.with_borrow_mut(|state| state.input = input);
        let status = call(name, first.parse()?, second.parse()?);
        write!(out, "{}", status.ok_or_else(|| format!("there is no call {name}"))?)?;
        STATE.with_borrow(|state| {
            write_hex(&mut out, state.text.bytes())?;
            write_hex(&mut out, state.numbers.iter().flat_map(|number| number.to_le_bytes()))?;
            write_hex(&mut out, state.indices.iter().flat_map(|index| index.to_le_bytes()))
        })?;
        writeln!(out)?;
    }
    Ok(out.flush()?)
}
