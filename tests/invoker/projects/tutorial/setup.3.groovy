// Runs before the third invocation, and edits the controller as the tutorial tells its reader to.
def tutorial = new File(basedir, '../../../../../docs/tutorial.md').getText('UTF-8')
def (stub, handler, imports) = (tutorial =~ /(?s)```java\n(.*?)```/).collect { it[1] }
def indented = { String code -> code.replaceAll(/(?m)^(?=.)/, '    ') }

def controller = new File(basedir, 'src/main/java/com/example/rentit/PurchaseOrdersController.java')
def source = controller.getText('UTF-8')
assert source.contains(indented(stub))
controller.setText(source.replace(indented(stub), indented(handler)).replaceFirst('import ', imports + 'import '), 'UTF-8')
true
