package io.swarmcast.io.parquet;

/** What a program that embeds Swarmcast must add for Parquet. */
public final class ParquetLibraries {
  public static final String ABSENT =
      "Parquet needs org.apache.parquet:parquet-column, io.airlift:aircompressor and org.brotli:dec on the class path. Add them, or use CSV.";

  private ParquetLibraries() {}
}
