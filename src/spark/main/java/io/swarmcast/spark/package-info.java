/** Runs a job's steps on Spark's executors, by mapPartitions and broadcast. */
@NullMarked
package io.swarmcast.spark;

import org.jspecify.annotations.NullMarked;
