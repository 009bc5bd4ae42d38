/** What the text of one cell or heading can mean, without a look at the rest of its column. */
@NullMarked
package io.swarmcast.io.read.cell;

import org.jspecify.annotations.NullMarked;
