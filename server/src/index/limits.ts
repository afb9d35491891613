/** How many lists of targets keep their call distances, at one byte for each function's name. Any other is searched again. */
export const MAX_KEPT_SEARCHES = 500;
