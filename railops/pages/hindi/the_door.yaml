# Requests that are turned away, and signing in.
This server does not answer to the name {x}: यह सर्वर {*x} नाम पर उत्तर नहीं देता
Its administrator can add that to RAILOPS_HOSTS: इसका प्रशासक यह नाम RAILOPS_HOSTS में जोड़ सकता है
It is malformed, or has too many fields: इसकी बनावट गलत है, या इसमें बहुत अधिक खाने हैं
The body is larger than {x} kB: भेजी गई सामग्री {x} kB से बड़ी है
The file is too large: फ़ाइल बहुत बड़ी है
A timetable may be up to {x} MB, and any other file up to {y} MB: समय-सारणी {x} MB तक की, और कोई दूसरी फ़ाइल {y} MB तक की हो सकती है
Open RailOps at its https address: RailOps को उसके https पते पर खोलें
Open RailOps at {x}: RailOps को {*x} पर खोलें
If you did, the proxy that RAILOPS_PROXY names must set the header X-Forwarded-Proto: यदि आपने यही किया है, तो RAILOPS_PROXY में दिए प्रॉक्सी को X-Forwarded-Proto हेडर भेजना होगा
If you did, RAILOPS_PROXY must name {x}, from which this request came: यदि आपने यही किया है, तो RAILOPS_PROXY में {*x} होना चाहिए, जहाँ से यह अनुरोध आया है
On this training line, sign in as one of {x}: इस प्रशिक्षण लाइन पर इनमें से किसी नाम से साइन इन करें — {*x}
