/** Reads and writes S3 and compatible stores, through the AWS SDK. */
@NullMarked
package io.swarmcast.io.s3;

import org.jspecify.annotations.NullMarked;
