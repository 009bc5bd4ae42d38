/** What a fit chose and found, as typed facts. The package {@code wording} puts them in words. */
@NullMarked
package io.swarmcast.method.summary;

import org.jspecify.annotations.NullMarked;
