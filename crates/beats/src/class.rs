//! What a beat is.

use serde::{Deserialize, Serialize};

/// Where a beat began: `N` in the sinus node (with bundle branch block too), `S` elsewhere above the
/// ventricles, `V` in them, `P` in a pacemaker. `Q` is not known; from intervals alone it is premature.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub enum BeatClass {
    #[default]
    #[serde(rename = "N")]
    Sinus,
    #[serde(rename = "S")]
    Supraventricular,
    #[serde(rename = "V")]
    Ventricular,
    #[serde(rename = "P")]
    Paced,
    #[serde(rename = "Q")]
    Unknown,
}

impl BeatClass {
    pub fn letter(self) -> char {
        match self {
            Self::Sinus => 'N',
            Self::Supraventricular => 'S',
            Self::Ventricular => 'V',
            Self::Paced => 'P',
            Self::Unknown => 'Q',
        }
    }
}

/// What a beat's class rests on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Basis {
    /// The intervals alone.
    #[default]
    Timing,
    /// An annotation in the file.
    File,
    /// The complex in the ECG, with its timing.
    Shape,
    Reviewer,
}

/// What is known of one beat. The default is a beat of which only the time is known.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Beat {
    pub class: BeatClass,
    pub basis: Basis,
    /// The group of beats of the same shape and class, where there is an ECG.
    pub template: Option<u16>,
}

impl Beat {
    /// A beat that is in no template.
    pub fn new(class: BeatClass, basis: Basis) -> Self {
        Self {
            class,
            basis,
            template: None,
        }
    }

    /// Whether more than its timing says that it is no sinus beat.
    pub(crate) fn is_ectopic(self) -> bool {
        self.class != BeatClass::Sinus && self.basis != Basis::Timing
    }
}

/// A beat's class and the spans before it, in one word. Classes and spans say more.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum BeatLabel {
    /// The file gives only timing.
    Unlabelled,
    Normal,
    /// The interval that ends here and the next one are not normal-to-normal.
    Ectopic,
    /// The interval that ends here covers signal that could not be read.
    Unusable,
    /// A reviewer excluded the interval that ends here.
    Excluded,
}
