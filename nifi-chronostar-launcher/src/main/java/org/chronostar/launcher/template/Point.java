package org.chronostar.launcher.template;

/** A place on the canvas, in pixels to the right and down. */
record Point(int x, int y) {}
