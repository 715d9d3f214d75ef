//! Prints each symbol of a file: `cargo run -p tinz-conformance --example trace FILE`.

fn main() -> Result<(), String> {
    let path = std::env::args().nth(1).ok_or("give the path of a .tinz file")?;
    let bytes = std::fs::read(&path).map_err(|error| format!("{path}: {error}"))?;
    print!("{}", tinz_conformance::listing::trace(&bytes).map_err(|fault| format!("{path}: {fault:?}"))?);
    Ok(())
}
