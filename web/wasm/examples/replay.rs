//! The module's sources as a native program, so that `web/scripts/behaviour.ts` can hold the committed module
//! against them.
//!
//! Each line of the input is a call: its name, its number, and its input in hex. `new` starts an instance.
//! Each line of the output is the reply: the status, and the three output buffers in hex.

#[path = "../src/lib.rs"]
#[expect(dead_code, reason = "the buffers are reached directly, not by their addresses")]
mod module;

use std::error::Error;
use std::io::{self, BufWriter, Write};

use module::STATE;

fn call(name: &str, number: u32) -> Option<i32> {
    let block = number as usize;
    Some(match name {
        "new" => {
            STATE.take();
            module::limit(number);
            0
        }
        "open" => module::open(),
        "push" => module::push(),
        "finish" => module::finish(),
        "mesh" => module::mesh(),
        "add_directory" => module::add_directory(),
        "add_run" => module::add_run(block),
        "forget" => module::forget(block),
        "block_mesh" => module::block_mesh(block),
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
        let [name, number, hex] = line.split(' ').collect::<Vec<_>>()[..] else {
            return Err("a call is a name, a number and an input".into());
        };
        let bytes = hex.as_bytes().chunks(2).map(|pair| Ok(u8::from_str_radix(str::from_utf8(pair)?, 16)?));
        let input = bytes.collect::<Result<_, Box<dyn Error>>>()?;
        STATE.with_borrow_mut(|state| state.input = input);
        write!(out, "{}", call(name, number.parse()?).ok_or_else(|| format!("there is no call {name}"))?)?;
        STATE.with_borrow(|state| {
            write_hex(&mut out, state.text.bytes())?;
            write_hex(&mut out, state.numbers.iter().flat_map(|number| number.to_le_bytes()))?;
            write_hex(&mut out, state.indices.iter().flat_map(|index| index.to_le_bytes()))
        })?;
        writeln!(out)?;
    }
    Ok(out.flush()?)
}
