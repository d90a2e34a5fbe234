package org.binsense.runner.engine;

import java.util.List;

/** The trials from {@code from} up to {@code to} of lanes that share a point and a matrix. */
record Task(List<Lane> lanes, long from, long to) {}
