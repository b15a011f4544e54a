//! The formats of files, in staff's words.

/// A format that has no entry keeps its name in the API.
pub fn name(format: &str) -> &str {
    match format {
        "apple-watch" => "Apple Watch",
        "bdf" => "BDF",
        "dicom" => "DICOM",
        "ecg-text" | "rr-text" => "text or CSV",
        "edf" => "EDF",
        "empatica-ibi" => "Empatica",
        "firstbeat-sdf" => "Firstbeat",
        "fit" => "FIT (Garmin and others)",
        "ge-muse" => "GE MUSE XML",
        "hl7-aecg" => "HL7 aECG",
        "hrv-logger" => "HRV Logger",
        "ishne" => "ISHNE Holter",
        "kardia-atc" => "Kardia ATC",
        "labchart" => "LabChart text",
        "opensignals" => "OpenSignals",
        "philips-sierra" => "Philips Sierra XML",
        "polar-hrm" => "Polar HRM",
        "polar-sensor-logger" => "Polar Sensor Logger",
        "scp-ecg" => "SCP-ECG",
        "shimmer" => "Shimmer",
        "suunto-json" | "suunto-sml" => "Suunto",
        "wav" => "WAV",
        "wfdb" => "WFDB (PhysioNet)",
        "xlsx" => "Excel",
        other => other,
    }
}
