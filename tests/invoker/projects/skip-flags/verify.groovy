assert new File(basedir, 'target/not-run/com/example/skipflags/OrdersMockTest.java').exists()
assert !new File(basedir, 'target/not-compiled').exists()
assert !new File(basedir, 'target/skipped').exists()

def log = new File(basedir, 'build.log').text
def settings = ['featuresDirectory', 'outputDirectory', 'packageName', 'targets', 'applicationClass',
                'disposableDatabase', 'nativeLibrary', 'skip']
assert settings.every { log.contains("User property: restory.$it") }
