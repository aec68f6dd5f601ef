//! `kleene distance` and `kleene similarity`

use anyhow::{Result, anyhow, bail};
use serde_json::{Value, json};

use super::input::Session;
use super::reply::{Reply, Status};
use crate::distance::{Alignment, Metric, Operand, distance, similarity};
use crate::formats::text::read_fraction;

const COLUMNS_PER_BLOCK: usize = 26;

#[derive(clap::Args)]
pub struct Pair {
    #[arg(value_name = "DOC")]
    left: String,
    #[arg(value_name = "DOC")]
    right: String,
}

#[derive(clap::Args)]
pub struct DistanceArguments {
    #[command(flatten)]
    pair: Pair,
    /// edit, hamming, damerau, indel, or a transducer
    #[arg(long, default_value = "edit")]
    metric: String,
}

#[derive(clap::Args)]
pub struct SimilarityArguments {
    #[command(flatten)]
    pair: Pair,
    /// Stop once the value is known to within this, such as 0.01
    #[arg(long, value_name = "X")]
    precision: Option<String>,
}

impl Pair {
    fn operands(&self, session: &mut Session) -> Result<[Operand; 2]> {
        let [left, right] = session.models(&self.left, &self.right)?;
        Ok([Operand::of(&left, &session.budget)?, Operand::of(&right, &session.budget)?])
    }
}

fn reply(mut json: Value, headline: String, alignment: Option<&Alignment>, wants_json: bool) -> Reply {
    let mut lines = vec![headline];
    match alignment {
        Some(alignment) if wants_json => {
            (json["left"], json["right"]) = (alignment.word(0).text().into(), alignment.word(1).text().into());
            let cell =
                |letter: Option<_>| letter.map_or(String::new(), |letter: crate::base::Symbol| letter.to_string());
            json["alignment"] = alignment.visible().map(|column| json!(column.letters.map(cell))).collect();
            if alignment.has_cycle() {
                json["pump"] = json!([alignment.pumped(0), alignment.pumped(1)]);
            }
        }
        Some(alignment) => lines.extend(alignment.lines(COLUMNS_PER_BLOCK)),
        None => {}
    }
    Reply::new(Status::Yes, json, lines)
}

impl DistanceArguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let metric = match Metric::BUILT_IN.into_iter().find(|metric| metric.name().eq_ignore_ascii_case(&self.metric))
        {
            Some(metric) => metric,
            None if self.metric.chars().all(char::is_alphabetic) && !std::path::Path::new(&self.metric).exists() => {
                bail!("There is no metric `{}`. Use edit, hamming, damerau, indel or a transducer.", self.metric)
            }
            None => Metric::of(session.model(&self.metric)?).map_err(|reason| anyhow!(reason))?,
        };
        let found = distance(self.pair.operands(session)?.each_ref(), &metric, &session.budget)?;
        Ok(reply(
            json!({ "distance": found.value() }),
            format!("{}  {}", found.value(), found.sentence()),
            found.alignment(),
            session.wants_json,
        ))
    }
}

impl SimilarityArguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let read = |text: &String| {
            read_fraction(text)
                .filter(|&precision| precision > 0.into() && *precision.denom() <= 10_i64.pow(12))
                .ok_or_else(|| {
                    anyhow!("`{text}` is no precision. Give a positive number, from 1e-12 up, such as 0.01.")
                })
        };
        let precision = self.precision.as_ref().map(read).transpose()?;
        let found = similarity(self.pair.operands(session)?.each_ref(), precision, &session.budget)?;
        let json =
            json!({ "similarity": found.value.to_string(), "attained": found.is_attained(), "exact": found.is_exact });
        Ok(reply(json, format!("{}  {}", found.value, found.sentence()), found.alignment.as_ref(), session.wants_json))
    }
}
