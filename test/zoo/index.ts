import { ofFeatures, ofKeys, ofScale } from './invented.ts';
import { reported, reportedExact } from './reported.ts';

export const zoo = [...reported, ...reportedExact, ...ofKeys, ...ofFeatures, ...ofScale];
