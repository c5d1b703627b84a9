def isInstalled = System.getenv('PATH').split(File.pathSeparator).any { new File(it, 'gradle').canExecute() }
isInstalled || System.getenv('RESTORY_NO_SKIPS') != null
