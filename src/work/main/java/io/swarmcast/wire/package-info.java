/** Records as CBOR, for tasks that travel and for work in progress that is stored. */
@NullMarked
package io.swarmcast.wire;

import org.jspecify.annotations.NullMarked;
