#!/usr/bin/env node
/** The entry of dist/iterlint.js: the `iterlint` command. */
import { main } from "./cli/index";

void main(process.argv.slice(2));
