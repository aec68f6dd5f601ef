/// A short name for a text that is the same in every version and on every platform (64-bit FNV-1a).
pub fn fingerprint(text: &str) -> String {
    let hash = text
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    format!("{hash:016x}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn stored_fingerprints_keep_their_meaning() {
        assert_eq!(super::fingerprint("a"), "af63dc4c8601ec8c");
    }
}
