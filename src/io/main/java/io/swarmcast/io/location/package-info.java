/** Where data lives: files, folders, buckets and databases, as sources and as destinations. */
@NullMarked
package io.swarmcast.io.location;

import org.jspecify.annotations.NullMarked;
