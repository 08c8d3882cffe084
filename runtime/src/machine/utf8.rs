//! UTF-8, in a fraction of the flash that the standard library's routines take.

/// A character's number. Making a `char` of it would cost another check.
pub(super) type CodePoint = u32;

const REPLACEMENT: CodePoint = char::REPLACEMENT_CHARACTER as CodePoint;

/// Writes a character if it fits, and gives the bytes that took.
pub(super) fn put_character(mut character: CodePoint, room: &mut [u8]) -> usize {
    let (length, mark) = match character {
        ..0x80 => (1, 0),
        0x80..0x800 => (2, 0xC0),
        0x800..0x1_0000 => (3, 0xE0),
        _ => (4, 0xF0),
    };
    let Some([lead, following @ ..]) = room.get_mut(..length) else { return 0 };
    for byte in following.iter_mut().rev() {
        *byte = 0x80 | character as u8 & 0x3F;
        character >>= 6;
    }
    *lead = mark | character as u8;
    length
}

/// Takes a character. The longest start of a character that leads nowhere counts as one.
#[inline(never)]
pub(super) fn take_character(utf8: &mut &[u8]) -> Option<CodePoint> {
    let (&lead, rest) = utf8.split_first()?;
    *utf8 = rest;
    // The bits that are still to come, and those that a shorter form would hold.
    let (mut missing, shorter, mark) = match lead {
        ..0x80 => return Some(lead.into()),
        0x80..0xC0 => return Some(REPLACEMENT),
        0xC0..0xE0 => (6, 7, 0xC0),
        0xE0..0xF0 => (12, 11, 0xE0),
        0xF0.. => (18, 16, 0xF0),
    };
    let mut character = (u32::from(lead) - mark) << missing;
    while let Some((&byte, rest)) = utf8.split_first() {
        missing -= 6;
        let bits = u32::from(byte) ^ 0x80;
        character |= bits << missing;
        let (is_overlong, is_surrogate) =
            (character >> shorter == 0, character >> 11 == 0xD800 >> 11);
        if bits > 0x3F || is_overlong || is_surrogate || character >> 16 > 0x10 {
            break;
        }
        *utf8 = rest;
        if missing == 0 {
            return Some(character);
        }
    }
    Some(REPLACEMENT)
}

#[cfg(test)]
mod tests {
    use super::{put_character, take_character};

    #[test]
    fn encoding_agrees_with_the_standard_library() {
        for character in char::MIN..=char::MAX {
            let mut room = [0; 4];
            let length = put_character(character.into(), &mut room);
            assert_eq!(&room[..length], character.encode_utf8(&mut [0; 4]).as_bytes());
            assert_eq!(put_character(character.into(), &mut room[..length - 1]), 0);
        }
    }

    #[test]
    fn decoding_agrees_with_the_standard_library() {
        const EDGES: [u8; 18] = [
            0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xEF,
            0xF0, 0xF1, 0xF4, 0xF5,
        ];
        for mut choice in 0..EDGES.len().pow(4) {
            let bytes = [(); 4].map(|()| {
                let byte = EDGES[choice % EDGES.len()];
                choice /= EDGES.len();
                byte
            });
            let expected = bytes.utf8_chunks().flat_map(|chunk| {
                let replacement = chunk.invalid().first().map(|_| char::REPLACEMENT_CHARACTER);
                chunk.valid().chars().chain(replacement).map(u32::from)
            });
            let mut rest = bytes.as_slice();
            assert!(core::iter::from_fn(|| take_character(&mut rest)).eq(expected), "{bytes:X?}");
        }
    }
}
