def (first, unchanged, renamed) = new File(basedir, 'build.log').text.split('Scanning for projects').tail()
def filesIn = { folder -> new File(basedir, "target/$folder/com/example/onlychangesarerebuilt").list() ?: [] }

assert first.contains('Checked 2 features') && first =~ /Compiling \d+ source files/
// The outer build's profile comes along with its settings, and Maven warns of it.
assert !(first =~ /\[WARNING\] (?!The requested profile)/)

assert unchanged.contains('Nothing changed in') && unchanged.contains('Nothing to compile')
assert !(unchanged =~ /Compiling \d+ source/)

assert renamed.contains('Checked 1 feature ')
assert 'PurchasesMockTest.java' in filesIn('generated-test-sources/restory')
assert filesIn('generated-test-sources/restory').every { it.startsWith('Purchases') }
assert filesIn('test-classes').size() == 0
assert new File(basedir, 'target/test-classes/dev/restory/support').exists()
