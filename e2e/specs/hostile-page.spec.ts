import { chromiumTest as test } from '../compat/arena.ts';
import { hostilePageTests } from '../compat/hostile/suite.ts';

hostilePageTests(test);
