//! What a signal's label and unit say that it is.

use super::waveform::millivolts_per;

/// What a file says of a signal. Only the first of these that a file holds is chosen from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nature {
    Ecg,
    /// A label such as `Channel 1`, or none.
    Unknown,
    /// A photoplethysmogram or an arterial pressure.
    Pulse,
    /// EEG, breathing, acceleration and the like.
    Other,
}

// Words are parted by spaces. One that ends in `*` stands for all that start with it.
const LEADS: &str = "i ii iii avr avl avf mli mlii mliii ml mcl v mv cm cc cs es as ai vx vy vz";
/// What is computed from the beats or the pulses.
const RATES: &str = "hr hrv rr rri ibi bpm rate";
const PULSES: &str = "ppg* bvp* pleth* puls* photopleth* arteri* finapres bp abp art pap ibp";
const BREATHING: &str = "resp* flow* airflow* nasal* thor* abd*";
/// The scalp electrodes of the 10-20 system come last.
const OTHERS: &str = "eeg* eog* emg* erg* meg* egg* ecog* eda* gsr* snore* sound* pcg* scg* acc* \
    gyr* magn* temp* press* mark* event* status* trig* annot* light* posit* batt* activ* chin* leg* \
    qual* cvp icp spo sao co loc roc fp fpz f fz fc cz cp t p pz po o oz af";
/// Words and units that count unless the file gives a voltage or names a lead.
const HINTS: &str = "ax ay az gfx gfy gfz gx gy gz mx my mz mag imu xyz vertical lateral mediolateral \
    anteroposterior longitudinal grav* quat* euler roll pitch yaw rotation* angle angular gon gonio* \
    steps cadence speed velocity altitude force fsr torque strain breath* pzt rip tidal spiro* capno* \
    etco conductance resistance impedance electrodermal scl scr skt tmp ntc celsius humidity lux \
    audio mic microphone speech voice fspo hspo fnirs oximet* nseq btn \
    dps mmhg cmh kpa hpa ohm* kohm* microsiemens newton* gauss";
const UNITS: [&str; 8] = ["m/s", "deg/s", "rad/s", "l/min", "l/s", "°", "µs", "μs"];
/// Units that are told from other letters by coming last.
const LAST_UNITS: &str = "g mg us ut";
const UNCALIBRATED: &str = "adu adc au a.u. nu counts raw lsb no_units - ?";

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| match entry.strip_suffix('*') {
        Some(start) => word.starts_with(start),
        None => word == entry,
    })
}

/// The runs of letters, in lower case.
fn words(label: &str) -> Vec<String> {
    let words = label.split(|c: char| !c.is_alphabetic());
    words.map(str::to_lowercase).collect()
}

/// The words of `userAccelX` are `user`, `accel` and `x`.
fn camel_words(label: &str) -> Vec<String> {
    let mut spaced = String::new();
    for letter in label.chars() {
        if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    let mut words = words(&spaced);
    words.retain(|word| !word.is_empty());
    words
}

impl Nature {
    /// Judges a signal by its label, and by its unit, which may be empty.
    pub fn of(label: &str, unit: &str) -> Self {
        let (words, parts) = (words(label), camel_words(label));
        let (label, unit) = (label.to_lowercase(), unit.trim().to_lowercase());
        let has = |list: &str| words.iter().any(|word| lists(list, word));
        let has_part = |list: &str| parts.iter().any(|part| part.len() > 2 && lists(list, part));
        let is_voltage = millivolts_per(&unit).is_some();
        let may_be_voltage = is_voltage || unit.is_empty();
        let is_other = [RATES, PULSES, BREATHING, OTHERS].into_iter().any(has);
        let says_ecg = label.contains("ecg") || label.contains("ekg");
        if says_ecg && !has(RATES) && !has("status") && (may_be_voltage || !is_other) {
            return Self::Ecg;
        }
        let may_be_ecg = may_be_voltage || lists(UNCALIBRATED, &unit);
        // Shimmer's software heads its ExG amplifier `EMG_CH1_24BIT` whatever the electrodes are on.
        let is_amplifier = has("exg") || (has("emg") && has("ch") && has("bit"));
        let is_bipolar = has("ll la vx") && has("ra la rl") && parts.len() > 1;
        // `I1` and `I2` are the digital inputs of OpenSignals.
        let is_lead = has("lead") || (lists(LEADS, &words[0]) && !lists("i1 i2", &label));
        let is_hinted = !(is_voltage || is_lead || has("mv uv µv"))
            && (has(HINTS)
                || [HINTS, BREATHING, OTHERS].into_iter().any(has_part)
                || UNITS.iter().any(|unit| label.contains(unit))
                || (parts.len() > 1 && lists(LAST_UNITS, &parts[parts.len() - 1])));
        let is_pulse = (has(PULSES) || (has_part(PULSES) && !is_lead))
            && !(has(RATES) || has(BREATHING) || has_part(RATES) || lists("bpm /min", &unit));
        if (is_amplifier || is_bipolar) && may_be_ecg && !is_lead && !has("status") {
            Self::Unknown
        } else if is_pulse {
            Self::Pulse
        } else if is_other || is_hinted || !may_be_ecg {
            Self::Other
        } else if is_lead {
            Self::Ecg
        } else {
            Self::Unknown
        }
    }
}

/// Some sensors head their pulse wave with what they compute from it.
pub(super) fn may_head_a_pulse_wave(label: &str) -> bool {
    (camel_words(label).iter()).any(|word| lists("hr heart* bpm spo sp fspo hspo oximet*", word))
}

#[cfg(test)]
mod tests {
    use super::Nature;

    /// Signals are parted by `|`, and a unit follows `:`.
    #[track_caller]
    fn assert_all(nature: Nature, signals: &str) {
        for signal in signals.split('|') {
            let (label, unit) = signal.split_once(':').unwrap_or((signal, ""));
            assert_eq!(Nature::of(label, unit), nature, "{signal}");
        }
    }

    #[test]
    fn leads_are_known() {
        assert_all(
            Nature::Ecg,
            "ECG|aVF|V1:uV|MLII|Lead G|chestECG|ECG pulse:mV|ECG vertical|Lead vertical|\
             Shimmer_8F3A_ECG_LL-RA_24BIT_CAL:mV",
        );
    }

    #[test]
    fn what_may_be_a_lead_is_tried() {
        assert_all(
            Nature::Unknown,
            "|Channel 1|X|Y|Z|G|A2|I1|chT|RAW:adu|red|vertical:mV|vertical (mV)|ExG1 CH1|LL-RA|\
             Shimmer_8F3A_LA-RA_24BIT_CAL:mV|DEV_EMG_CH1_24BIT_CAL:mV",
        );
    }

    #[test]
    fn pulse_waves_are_known() {
        assert_all(
            Nature::Pulse,
            "PLETH:mV|ABP:mmHg|rawPpg|id95AE_PPG_A13_CAL:mV|BVP|Finger pulse|Arterial pressure",
        );
    }

    #[test]
    fn other_signals_are_known() {
        assert_all(
            Nature::Other,
            "Vertical g|x (g)|z_mg|X [mg]|y (m/s²)|x (deg/s)|ax|gyroZ|userAccelerationX|skinTemp|\
             Skin_Conductance|SC (µS)|Breathing|PZT|nSeq|force|cuff (mmHg)|ch1:g|EMG chin|ECG HR|\
             Pulse rate|Pulse:bpm|Thorax pleth|Shimmer_ECG_EMG_Status1_CAL",
        );
    }
}
