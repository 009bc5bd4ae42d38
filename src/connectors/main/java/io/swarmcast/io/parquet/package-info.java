/**
 * Parquet files, on Apache Parquet's encodings and footers and without Hadoop. Its libraries are
 * optional.
 */
@NullMarked
package io.swarmcast.io.parquet;

import org.jspecify.annotations.NullMarked;
