//! What WFDB's letters and rhythm notes mean.

use tacho_beats::{Basis, Beat, BeatClass, SpanKind};

/// The mnemonic of each annotation code; a space where there is none.
const MNEMONICS: &[u8; 42] = b" NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

pub fn is_mnemonic(byte: u8) -> bool {
    byte != b' ' && MNEMONICS.contains(&byte)
}

pub fn of_code(code: u16) -> u8 {
    MNEMONICS.get(usize::from(code)).copied().unwrap_or(b' ')
}

/// The beat that a mnemonic marks, or `None` when it marks something else.
pub fn beat(mnemonic: u8) -> Option<Beat> {
    let class = match mnemonic {
        b'N' | b'L' | b'R' | b'B' => BeatClass::Sinus,
        b'A' | b'a' | b'J' | b'S' | b'e' | b'j' | b'n' => BeatClass::Supraventricular,
        b'V' | b'r' | b'E' | b'F' => BeatClass::Ventricular,
        b'/' | b'f' => BeatClass::Paced,
        b'Q' => BeatClass::Unknown,
        // A detector that is still learning has found the beat, but has no opinion of it.
        b'?' => return Some(Beat::default()),
        _ => return None,
    };
    Some(Beat::new(class, Basis::File))
}

/// What a rhythm note such as `(AFIB` starts: a span, or with `None` sinus rhythm. That includes
/// bigeminy and the like, whose ectopic beats have their own classes.
pub fn rhythm(name: &str) -> Option<SpanKind> {
    Some(match name.to_ascii_uppercase().as_str() {
        "N" | "NSR" | "SR" | "SBR" | "STACH" | "ST" | "SA" | "SAB" | "BI" | "PREX" | "WPW"
        | "AB" | "B" | "T" => return None,
        "AFIB" | "AF" | "WPWAF" => SpanKind::Af,
        "AFL" => SpanKind::Flutter,
        "P" | "PM" => SpanKind::Paced,
        "NOD" | "J" => SpanKind::Junctional,
        "SVTA" | "SVT" | "AT" => SpanKind::Supraventricular,
        "VT" | "VFL" | "VF" | "VFIB" | "IVR" | "VER" => SpanKind::Ventricular,
        "NOISE" => SpanKind::Noise,
        _ => SpanKind::OtherRhythm,
    })
}
