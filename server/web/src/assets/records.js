// Which files belong together.

const HEADER_BYTES = 65_536;
/** Such a file is a recording of its own, even beside a WFDB header of its name. */
const WHOLE = /\.(txt|csv|tsv|xlsx|edf|bdf|dcm|xml|scp|atc|fit|hrm|json|sml|zip|pdf)$/i;

const stem = (/** @type {File} */ file) => file.name.toLowerCase().replace(/\.[^.]*$/, "");

/**
 * Each file alone, except that a WFDB header takes the signals that it names, and its namesakes. The
 * header of a record in segments takes the records that it names.
 * @param {File[]} files
 * @returns {Promise<File[][]>}
 */
export async function group(files) {
  const headers = files.filter((file) => /\.hea$/i.test(file.name));
  const records = await Promise.all(
    headers.map(async (header) => {
      const lines = (await header.slice(0, HEADER_BYTES).text()).toLowerCase().split("\n");
      return { header, signals: lines.map((line) => line.trim().split(/\s/)[0]), files: [header] };
    }),
  );
  const alone = [];
  for (const file of files.filter((file) => !headers.includes(file))) {
    const record =
      records.find(({ signals }) => signals.includes(file.name.toLowerCase())) ??
      records.find(({ header }) => stem(header) === stem(file) && !WHOLE.test(file.name));
    if (record) record.files.push(file);
    else alone.push([file]);
  }
  // The first line of such a header has the number of segments, as in `name/3`.
  const masters = records.filter(({ signals }) => signals.find((word) => word && !word.startsWith("#"))?.includes("/"));
  const whole = [];
  for (const record of records) {
    const master = masters.includes(record) ? undefined : masters.find(({ signals }) => signals.includes(stem(record.header)));
    if (master) master.files.push(...record.files);
    else whole.push(record.files);
  }
  return [...whole, ...alone];
}

/** @param {File[]} record */
export function nameOf(record) {
  return record.map((file) => file.name).join(" + ");
}
