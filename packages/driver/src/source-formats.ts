import { SOURCES } from '@tidemark/connectors';
import { statestoreProvider } from './checkpoint/state-source.ts';

/** The connectors' sources, and the one that only the driver can make. */
export const SOURCE_FORMATS: typeof SOURCES = new Map([...SOURCES, ['statestore', statestoreProvider]]);
