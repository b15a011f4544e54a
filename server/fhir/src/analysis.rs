//! Loads the analyses that Observations and Provenances show.

use tacho_access::Result;
use tacho_api::{Analysis, AnalysisId, Estimator, Status, Study};
use tacho_clinic::analyses::Detail;
use tacho_clinic::reader::Reader;

use crate::datatypes::{Identifier, Reference};

/// An analysis that succeeded, with the build that it ran.
pub struct SucceededAnalysis {
    pub analysis: Analysis,
    pub estimator: Estimator,
}

impl SucceededAnalysis {
    async fn load(reader: &Reader<'_>, id: AnalysisId, detail: Detail) -> Result<Option<Self>> {
        Self::with_build(reader, reader.analyses(&[id], detail).await?.pop()).await
    }

    /// Also finds one that has moved to another unit with its recording, but then without values.
    pub async fn load_or_withdrawn(
        reader: &Reader<'_>,
        id: AnalysisId,
        detail: Detail,
    ) -> Result<Option<Self>> {
        match Self::load(reader, id, detail).await? {
            None => Self::with_build(reader, reader.withdrawn_analysis(id, detail).await?).await,
            found => Ok(found),
        }
    }

    /// Loads the results too, except those of a trend, which are too many to list as references.
    pub async fn load_for_references(reader: &Reader<'_>, id: AnalysisId) -> Result<Option<Self>> {
        match Self::load(reader, id, Detail::None).await? {
            Some(found) if found.analysis.study != Study::Trend => {
                Self::load(reader, id, Detail::Summary).await
            }
            trend => Ok(trend),
        }
    }

    async fn with_build(reader: &Reader<'_>, found: Option<Analysis>) -> Result<Option<Self>> {
        let Some(analysis) = found.filter(|each| each.status == Status::Succeeded) else {
            return Ok(None);
        };
        let estimator = reader.build(&analysis).await?;
        Ok(Some(Self {
            analysis,
            estimator,
        }))
    }

    /// A reference to the plugin binary that the analysis ran, by its SHA-256.
    pub fn device(&self) -> Reference {
        let plugin = &self.analysis.provenance.plugin;
        Reference::identified_by(Identifier::new("urn:tacho:plugin-sha256", &plugin.sha256))
            .of_type("Device")
            .display(format!(
                "{} {} for {}",
                plugin.id, plugin.version, plugin.target
            ))
    }
}
