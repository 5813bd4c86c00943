import type { Model } from "../models.ts";

export const ANALYZER_MODELS: readonly (readonly [name: string, model: Model])[] = [];
