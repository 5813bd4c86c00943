import { bundleCommand } from "../../scripts/bundle-command.js";

export const setup = bundleCommand;
