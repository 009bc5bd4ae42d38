/** What is asked and what is answered. The command line and the Java API share these types. */
@NullMarked
package io.swarmcast.job;

import org.jspecify.annotations.NullMarked;
