// What site/overviews.go writes to static/finder-data.js.
declare const FINDER_DATA: {
  /** The current entries, by runs and then factors. The counts start at the resolution. */
  entries: [id: string, resolution: number, status: string, clear: number, leading: string][];
  superseded: string[];
};
