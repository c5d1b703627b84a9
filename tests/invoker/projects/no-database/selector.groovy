// The feature is not ours to keep, so it is read where it lies.
System.getenv('RESTORY_CASES') as boolean
