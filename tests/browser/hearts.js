// Synthetic recordings whose rhythm is known.

const RATE_HZ = 250;
const COUNTS_PER_MV = 200;

/** The same numbers from 0 to 1 on every run. */
function generator(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** Intervals in ms, with the breath's swing. */
function sinus(count, random) {
  return Array.from({ length: count }, (_, beat) => Math.round(850 + 25 * Math.sin(1.3 * beat) + 20 * random()));
}

/** Intervals in ms, each independent of the last. */
function fibrillation(count, random) {
  return Array.from({ length: count }, () => Math.round(380 + 300 * random() + 350 * random() * random()));
}

/** About 6 minutes of sinus rhythm with one premature beat, 3 of AF, and 6 of sinus rhythm with a pause of 3.2 s. */
export function paroxysm() {
  const random = generator(7);
  const stretches = [sinus(100, random), [560, 1150], sinus(320, random), fibrillation(300, random), sinus(200, random), [3200], sinus(220, random)];
  return stretches.flat().join("\n");
}

export function permanentAf() {
  return fibrillation(900, generator(11)).join("\n");
}

/** Each wave's centre and width in seconds, and its height in mV in each of two leads. */
const SINUS_WAVES = [[-0.17, 0.025, 0.12, 0.08], [-0.025, 0.008, -0.1, 0], [0, 0.01, 1.2, 0.7], [0.028, 0.009, -0.25, -0.3], [0.26, 0.05, 0.28, 0.2]];
const VENTRICULAR_WAVES = [[0, 0.035, -1.5, 1.4], [0.08, 0.03, 0.4, -0.3], [0.28, 0.07, 0.5, -0.5]];

/**
 * The header and the samples of a two-lead WFDB record of 300 beats. Every 25th, from the 6th on, is ventricular.
 * @param {string} name
 * @param {number} gain In counts to the mV, as the header claims it.
 */
export function ectopicEcg(name, gain = COUNTS_PER_MV) {
  let due = 0;
  const beats = sinus(300, generator(3)).map((interval, index) => {
    due += interval / 1000;
    return index % 25 === 5 ? { time: due - 0.3, waves: VENTRICULAR_WAVES } : { time: due, waves: SINUS_WAVES };
  });
  const length = Math.ceil((due + 0.6) * RATE_HZ);
  const [counts, noise] = [new Int16Array(2 * length), generator(5)];
  for (let sample = 0; sample < length; sample++) {
    const waves = beats.flatMap(({ time, waves }) => (Math.abs(time - sample / RATE_HZ) < 0.6 ? waves.map((wave) => [time, ...wave]) : []));
    for (const lead of [0, 1]) {
      const height = ([time, centre, width, ...mv]) => mv[lead] * Math.exp(-0.5 * ((sample / RATE_HZ - time - centre) / width) ** 2);
      counts[2 * sample + lead] = Math.round(COUNTS_PER_MV * waves.reduce((sum, wave) => sum + height(wave), 0.02 * noise()));
    }
  }
  const signals = ["II", "V5"].map((lead) => `${name}.dat 16 ${gain}/mV 16 0 0 0 0 ${lead}\n`);
  return { header: `${name} 2 ${RATE_HZ} ${length}\n${signals.join("")}`, samples: counts.buffer };
}
