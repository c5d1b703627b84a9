def (flag, afterFlag, profile, afterProfile, kept) =
        new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()

[flag, profile].each { assert it =~ /(?m)Tests run: 2, Failures: 0, Errors: 0, Skipped: 0$/ }
[afterFlag, afterProfile, kept].each { assert it.contains('may hold some that matter: jdbc:h2:file:./data/precious') }

def bytes = { name -> new File(basedir, "data/$name").bytes }
assert Arrays.equals(bytes('precious.mv.db'), bytes('precious.before'))
assert !Arrays.equals(bytes('scratch.mv.db'), bytes('precious.before'))
