/** The serial number of every built-in simulator starts with this, so that its runs can be marked. */
export const SIMULATOR_MARK = "FREQCHECK-SIM";
