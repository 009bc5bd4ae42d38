/** Typed facts about a fit. They hold no words; {@code report.wording} has those. */
@NullMarked
package io.swarmcast.method.summary;

import org.jspecify.annotations.NullMarked;
