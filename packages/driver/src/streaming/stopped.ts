/** Thrown to give up a batch because its query is stopping. The batch runs again after a restart. */
export class Stopped extends Error {}
